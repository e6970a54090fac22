"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.withoutFragment = exports.pageAddress = exports.siteOf = exports.isWebAddress = void 0;
exports.parseUrl = parseUrl;
exports.withoutTracking = withoutTracking;
exports.accessPattern = accessPattern;
function parseUrl(address, base) {
    try {
        return new URL(address, base);
    }
    catch (_a) {
        return null;
    }
}
var isWebAddress = function (address) { var _a, _b; return /^https?:$/.test((_b = (_a = parseUrl(address)) === null || _a === void 0 ? void 0 : _a.protocol) !== null && _b !== void 0 ? _b : ''); };
exports.isWebAddress = isWebAddress;
/** A site is a host without `www`, and its explicit port. Takes an address or a bare host. */
var siteOf = function (address) { var _a, _b; return (_b = (_a = parseUrl(address.includes('://') ? address : "http://".concat(address))) === null || _a === void 0 ? void 0 : _a.host.replace(/^www\./, '')) !== null && _b !== void 0 ? _b : ''; };
exports.siteOf = siteOf;
/** The address of a page: a fragment counts only when it is a route. */
var pageAddress = function (address) { return address.replace(/#(?![/!]).*$/s, ''); };
exports.pageAddress = pageAddress;
var withoutFragment = function (address) { return address.replace(/#.*$/s, ''); };
exports.withoutFragment = withoutFragment;
var TRACKING = /^(?:utm_\w+|gclid|fbclid|msclkid|mc_[ce]id|_ga|_gl|yclid|igshid|qid|phpsessid|jsessionid|sid|sess(?:ion)?_?id)=/i;
/** Drops the parameters that follow the visitor and say nothing about the page. */
function withoutTracking(address) {
    return address.replace(/;jsessionid=[^?#]*/i, '').replace(/\?([^#]*)/, function (_, query) {
        var kept = query.split('&').filter(function (pair) { return pair && !TRACKING.test(pair); });
        return kept.length ? "?".concat(kept.join('&')) : '';
    });
}
/** The host permission that covers an address. A match pattern holds no port. */
function accessPattern(address) {
    var _a = new URL(address), protocol = _a.protocol, hostname = _a.hostname;
    return "".concat(protocol, "//").concat(hostname, "/*");
}
