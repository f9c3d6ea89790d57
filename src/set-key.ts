/** Plain assignment would set the prototype for `__proto__`, and fail for `constructor` where prototypes are frozen. */
export function setKey<T>(target: Record<string, T>, key: string, value: T): void {
  try {
    if (key !== "__proto__") {
      target[key] = value;
      return;
    }
  } catch {
    // Defining it works where assigning does not.
  }
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}
