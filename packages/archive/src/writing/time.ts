import * as z from "zod/mini";

/** A time as archives are given it: in whole seconds. */
export function dateOf(time: Date | number): Date {
  return new Date(Math.floor(typeof time === "number" ? time : time.getTime() / 1000) * 1000);
}

export function timeField(): z.ZodMiniOptional {
  const isTime = (value: unknown): boolean =>
    (typeof value === "number" || typeof Object(value).getTime === "function") &&
    !Number.isNaN(dateOf(value as Date | number).getTime());
  return z.optional(z.custom(isTime, "expected a date, or seconds since 1970"));
}
