/**
 * The name of a Server-Timing entry that a request rule adds to the documents of a driven tab. A page's first script
 * runs before the worker can answer a message, and this header is one that can be read by then.
 */
export const DRIVEN_MARK = 'gleaner-driven';
