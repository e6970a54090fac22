"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.isRetryable = void 0;
exports.retryAfterMs = retryAfterMs;
/** Answers that may well be different next time. 0 stands for a network error. */
var isRetryable = function (status) {
    return status === 0 || status === 408 || status === 429 || status >= 500;
};
exports.isRetryable = isRetryable;
/** A Retry-After header, in seconds or as a date, as a wait. */
function retryAfterMs(header, now) {
    if (now === void 0) { now = Date.now(); }
    if (!header)
        return;
    var wait = /^\s*\d+(?:\.\d+)?\s*$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
    return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}
