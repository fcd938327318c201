import { closeSync, openSync, writeSync } from "node:fs";
import type { Task } from "@xzkit/core";
import { systemPath } from "@xzkit/source-file";
import { type Attributes, finishFile } from "./attributes.js";

/** A file to make in the staging folder. */
export interface FileOrder extends Attributes {
  readonly path: string;
  readonly size: number;
}

export interface WriteRequest {
  /** The files' contents, one after another. */
  data: ArrayBuffer;
  files: FileOrder[];
  /** With a file's place in `files`, the path for one that cannot have its own. */
  sparePrefix: string;
}

export interface WriteReply {
  data: ArrayBuffer;
  /** The places of the files that have their spare paths. */
  displaced: number[];
  /** The fields of the file system's error, which a message between threads would drop. */
  failure?: { message: string };
}

function writeFiles({ data, files, sparePrefix }: WriteRequest, displaced: number[]): void {
  const bytes = new Uint8Array(data);
  let at = 0;
  for (const [place, file] of files.entries()) {
    let descriptor: number;
    try {
      descriptor = openSync(systemPath(file.path), "wx", file.mode);
    } catch {
      descriptor = openSync(sparePrefix + place, "wx", file.mode);
      displaced.push(place);
    }
    try {
      for (const end = at + file.size; at < end; ) at += writeSync(descriptor, bytes, at, end - at);
      finishFile(descriptor, file);
    } finally {
      closeSync(descriptor);
    }
  }
}

export const writeTask: Task<WriteRequest, WriteReply> = {
  name: "archive-write-files",
  runsAlongside: true,
  start: () => ({
    run(request) {
      const reply: WriteReply = { data: request.data, displaced: [] };
      try {
        writeFiles(request, reply.displaced);
      } catch (error) {
        reply.failure = { ...(error as object), message: (error as Error).message };
      }
      return reply;
    },
  }),
};

/** What the script of a worker in Node passes to `serveTasks`, so that it can write the files of an extraction. */
export const extractionTasks: readonly Task[] = [writeTask as Task];
