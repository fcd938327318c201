function hash(text: string, start: number): number {
  let state = start;
  for (let at = 0; at < text.length; at++) state = scramble(state + text.charCodeAt(at));
  return state;
}

function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return mixed ^ (mixed >>> 16);
}

/** A stream of choices that depends on its key alone. */
export class Random {
  #state: number;
  readonly #stride: number;

  constructor(...key: (string | number)[]) {
    this.#state = hash(key.join("/"), 1);
    this.#stride = hash(key.join("/"), 2) | 1;
  }

  uint32(): number {
    this.#state = (this.#state + this.#stride) | 0;
    return scramble(this.#state) >>> 0;
  }

  below(limit: number): number {
    return Math.floor((this.uint32() / 2 ** 32) * limit);
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** From 0 to `most`, with every order of magnitude about as likely. */
  size(most: number): number {
    return Math.floor((most + 2) ** (this.uint32() / 2 ** 32)) - 1;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<const Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** Keeps each field of `fields` with even odds. */
  someOf<Fields extends object>(fields: Fields): Partial<Fields> {
    return Object.fromEntries(Object.entries(fields).filter(() => this.oneIn(2))) as Partial<Fields>;
  }

  list<Item>(length: number, make: (index: number) => Item): Item[] {
    const items: Item[] = [];
    while (items.length < length) items.push(make(items.length));
    return items;
  }

  bytes(size: number): Uint8Array {
    const bytes = new Uint8Array(size);
    for (let at = 0; at < size; at++) bytes[at] = this.uint32();
    return bytes;
  }
}
