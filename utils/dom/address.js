"use strict";
var __spreadArray = (this && this.__spreadArray) || function (to, from, pack) {
    if (pack || arguments.length === 2) for (var i = 0, l = from.length, ar; i < l; i++) {
        if (ar || !(i in from)) {
            if (!ar) ar = Array.prototype.slice.call(from, 0, i);
            ar[i] = from[i];
        }
    }
    return to.concat(ar || Array.prototype.slice.call(from));
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.absolute = absolute;
exports.linkTarget = linkTarget;
exports.pictureSource = pictureSource;
exports.styledBackground = styledBackground;
exports.addressOf = addressOf;
var tree_1 = require("./tree");
/** Content of a declared shadow root belongs to an inert document, whose base is not the page's. */
function baseOf(element) {
    if (element.baseURI !== 'about:blank')
        return element.baseURI;
    var host = (0, tree_1.hostOf)(element.getRootNode());
    return host ? baseOf(host) : element.baseURI;
}
function absolute(address, from) {
    if (address === null || address === undefined)
        return null;
    try {
        return new URL(address.trim(), baseOf(from)).href;
    }
    catch (_a) {
        return null;
    }
}
/** Where a link leads, or null for one that only runs a script. */
function linkTarget(link) {
    var _a;
    var href = (_a = link.getAttribute('href')) === null || _a === void 0 ? void 0 : _a.trim();
    if (href === undefined || href === '#' || /^javascript:/i.test(href))
        return null;
    // The browser encodes a query in the page's own encoding, which `new URL` cannot do.
    var resolved = link.href;
    return typeof resolved === 'string' && /^https?:/.test(resolved) ? resolved : absolute(href, link);
}
var LAZY_SOURCES = 'data-src data-original data-lazy-src data-lazy data-original-src data-actualsrc data-echo data-url data-image'.split(' ');
var LAZY_BACKGROUNDS = ['data-bg', 'data-background', 'data-background-image', 'data-bg-src'];
var STAND_IN = /^data:|(?:^|[/_-])(?:placeholder|spacer|blank|loading|lazy|transparent|pixel|1x1)[^/]*$/i;
// An address may hold commas, so a candidate ends at white space or at a comma that white space follows.
var SRCSET_CANDIDATE = /[\s,]*(\S+?)(?:,(?=\s)|,?$|\s+([\d.]+)[wx]\s*,?|\s+,?)/g;
function largestOf(srcset) {
    var _a;
    var candidates = __spreadArray([], (srcset !== null && srcset !== void 0 ? srcset : '').matchAll(SRCSET_CANDIDATE), true).filter(function (_a) {
        var url = _a[1];
        return !(url === null || url === void 0 ? void 0 : url.startsWith('data:'));
    });
    return (_a = candidates.sort(function (a, b) { var _a, _b; return Number((_a = b[2]) !== null && _a !== void 0 ? _a : 1) - Number((_b = a[2]) !== null && _b !== void 0 ? _b : 1); })[0]) === null || _a === void 0 ? void 0 : _a[1];
}
var firstAttribute = function (element, names) {
    return names.map(function (name) { var _a; return (_a = element.getAttribute(name)) === null || _a === void 0 ? void 0 : _a.trim(); }).find(Boolean);
};
var cssUrl = function (css) { var _a; return (_a = /url\(\s*(["']?)(.+?)\1\s*\)/.exec(css !== null && css !== void 0 ? css : '')) === null || _a === void 0 ? void 0 : _a[2]; };
function imageSource(image) {
    var _a, _b, _c, _d, _e, _f;
    var sets = ['data-srcset', 'data-lazy-srcset', 'srcset'];
    var src = ((_a = image.getAttribute('src')) === null || _a === void 0 ? void 0 : _a.trim()) || undefined;
    var source = ((_b = image.parentElement) === null || _b === void 0 ? void 0 : _b.localName) === 'picture' ? image.parentElement.querySelector('source') : null;
    return ((_f = (_e = (_d = (_c = largestOf(firstAttribute(image, sets))) !== null && _c !== void 0 ? _c : firstAttribute(image, LAZY_SOURCES)) !== null && _d !== void 0 ? _d : (src && !STAND_IN.test(src) ? src : undefined)) !== null && _e !== void 0 ? _e : largestOf(source && firstAttribute(source, sets))) !== null && _f !== void 0 ? _f : src);
}
/** The real source of a picture: the largest of a `srcset`, a lazy attribute, `src`, or a CSS background. */
function pictureSource(element) {
    var _a, _b, _c, _d;
    if (element.localName === 'img')
        return absolute(imageSource(element), element);
    if (!element.hasAttributes())
        return null;
    var lazy = firstAttribute(element, LAZY_BACKGROUNDS);
    var inline = (_b = /background(?:-image)?\s*:(.*)/is.exec((_a = element.getAttribute('style')) !== null && _a !== void 0 ? _a : '')) === null || _b === void 0 ? void 0 : _b[1];
    return absolute((_d = (_c = cssUrl(lazy)) !== null && _c !== void 0 ? _c : lazy) !== null && _d !== void 0 ? _d : cssUrl(inline), element);
}
/** A background that a style sheet sets, which only a live page can tell. */
function styledBackground(element) {
    var _a;
    return absolute(cssUrl((_a = element.ownerDocument.defaultView) === null || _a === void 0 ? void 0 : _a.getComputedStyle(element).backgroundImage), element);
}
function ownAddress(element) {
    var _a;
    if (element.hasAttribute('href'))
        return linkTarget(element);
    return ((_a = pictureSource(element)) !== null && _a !== void 0 ? _a : absolute(element.getAttribute(element.localName === 'object' ? 'data' : 'src'), element));
}
/** The address that an element stands for: its own, else the first inside it, else that of the link around it. */
function addressOf(element) {
    var _a, _b, _c;
    var own = ownAddress(element);
    if (own)
        return own;
    var within = __spreadArray([], (0, tree_1.drawnElements)(element), true);
    var link = within.find(function (at) { return at.localName === 'a' && linkTarget(at); });
    var around = __spreadArray([], (0, tree_1.lineage)(element), true).find(function (at) { return at.localName === 'a'; });
    return ((_c = (_b = (_a = (link && linkTarget(link))) !== null && _a !== void 0 ? _a : within.map(ownAddress).find(Boolean)) !== null && _b !== void 0 ? _b : styledBackground(element)) !== null && _c !== void 0 ? _c : (around ? linkTarget(around) : null));
}
