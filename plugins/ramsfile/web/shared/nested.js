// Sets a value deep in an object. Undefined removes it, together with each object that this leaves empty.
export function put(holder, [key, ...rest], value) {
  if (rest.length) {
    holder[key] ??= {};
    put(holder[key], rest, value);
  } else {
    holder[key] = value;
  }
  const isLeftEmpty = rest.length > 0 && Object.keys(holder[key]).length === 0;
  if (holder[key] === undefined || isLeftEmpty) delete holder[key];
}
