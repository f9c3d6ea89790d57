type Members = Record<string, unknown>;

/** Gives `self` the fields of a new instance. Methods that the constructor bound are bound to `self` instead. */
function initialize(self: Members, instance: Members): Members {
  for (const [key, value] of Object.entries(instance)) {
    const method = typeof value === "function" ? self[key] : undefined;
    self[key] = typeof method === "function" ? method.bind(self) : value;
  }
  return self;
}

/** The class, which may also be called without `new`, or on an object of a subclass, as `Class.call(this)`. */
export function callable<Class extends new (options?: never) => object>(
  target: Class,
): Class & ((...options: ConstructorParameters<Class>) => InstanceType<Class>) {
  const apply = (_target: Class, self: unknown, options: unknown[]): unknown => {
    const instance = Reflect.construct(target, options);
    return self instanceof target ? initialize(self as Members, instance) : instance;
  };
  const proxy = new Proxy(target, { apply });
  // Some subclasses reach their base as `Base.prototype.constructor`.
  Object.defineProperty(target.prototype, "constructor", { value: proxy });
  return proxy as ReturnType<typeof callable<Class>>;
}
