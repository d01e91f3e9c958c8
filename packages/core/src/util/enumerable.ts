/** Whether an object has a field of its own under that name, whatever its prototype is. */
export function isEnumerable(value: object, name: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, name);
}
