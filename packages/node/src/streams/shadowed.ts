/**
 * `options` with some keys replaced, and hidden from the check for unknown ones. A spread would drop inherited options in
 * silence, which the calls of the core obey.
 */
export function shadowed<Options extends object, Values extends object>(
  options: Options,
  values: Values,
): Omit<Options, keyof Values> & Values {
  const descriptors = Object.entries(values).map(([key, value]) => [key, { value }]);
  return Object.create(options, Object.fromEntries(descriptors));
}
