const SOURCES = 'iframe[src], embed[src], object[data]';

/** What `window.open` gives in place of a window. `load` hears of each address that a script then puts into it. */
export function standInWindow(load: (address: unknown) => void): object {
  const ignore = (): void => {};
  const page = document.implementation.createHTMLDocument();
  const loadEmbedded = (): void => {
    for (const frame of page.querySelectorAll(SOURCES)) {
      load(frame.getAttribute('src') ?? frame.getAttribute('data'));
      frame.remove();
    }
  };
  new MutationObserver(loadEmbedded).observe(page, { subtree: true, childList: true, attributes: true });
  const place = Object.defineProperty({ assign: load, replace: load }, 'href', { get: () => 'about:blank', set: load });
  const withLocation = (owner: object): object =>
    Object.defineProperty(owner, 'location', { get: () => place, set: load });
  // A document's own `location` cannot be redefined.
  const content = new Proxy(withLocation({}), {
    get(own, key): unknown {
      const value: unknown = Reflect.get(key in own ? own : page, key);
      return typeof value === 'function' ? value.bind(page) : value;
    },
    set: (own, key, value) => Reflect.set(key in own ? own : page, key, value),
  });
  const methods = ['focus', 'blur', 'close', 'print', 'postMessage', 'addEventListener', 'removeEventListener'];
  const opened = withLocation({
    ...Object.fromEntries(methods.map((name) => [name, ignore])),
    closed: false,
    document: content,
  });
  return Object.assign(opened, { window: opened });
}
