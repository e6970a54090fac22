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
exports.hasMark = void 0;
exports.markFrame = markFrame;
exports.listenForMarks = listenForMarks;
exports.frameCrossing = frameCrossing;
exports.contentFrames = contentFrames;
var select_1 = require("../dom/select");
var tree_1 = require("../dom/tree");
var hash_1 = require("../hash");
var MARK = 'gleaner-frame:';
// Smaller frames are buttons, badges and banners.
var SMALLEST_FRAME = { width: 200, height: 120 };
var marks = new Set();
var tokens = new WeakMap();
/**
 * The worker knows frames by number and the page knows them as elements. A token posted into the element,
 * and then claimed by the script inside it, joins the two.
 */
function markFrame(frame) {
    var _a, _b, _c;
    var token = (_a = tokens.get(frame)) !== null && _a !== void 0 ? _a : (0, hash_1.randomId)();
    tokens.set(frame, token);
    // A lazy frame does not load until it is near the screen.
    if (frame.loading === 'lazy')
        frame.loading = 'eager';
    var stillBlank = ((_b = frame.contentDocument) === null || _b === void 0 ? void 0 : _b.URL) === 'about:blank' && /^https?:/.test(frame.src);
    if (!stillBlank)
        (_c = frame.contentWindow) === null || _c === void 0 ? void 0 : _c.postMessage(MARK + token, '*');
    return token;
}
function listenForMarks() {
    var note = function (event) {
        if (event.source !== window.parent || typeof event.data !== 'string' || !event.data.startsWith(MARK))
            return;
        event.stopImmediatePropagation();
        marks.add(event.data.slice(MARK.length));
    };
    if (window !== window.top)
        window.addEventListener('message', note, true);
}
var hasMark = function (token) { return marks.has(token); };
exports.hasMark = hasMark;
/** Where a selector first enters a frame. `none` if it is known not to; undefined while that cannot be told. */
function frameCrossing(selector) {
    var parts = (0, select_1.selectorParts)(selector);
    for (var i = 1; i < parts.length; i++) {
        var element = (0, select_1.selectElements)(document, parts.slice(0, i).join(' >>> '))[0];
        if (!element)
            return;
        if ((0, select_1.isFrame)(element))
            return { frame: element, rest: parts.slice(i).join(' >>> ') };
    }
    return 'none';
}
/** The frames that are large enough to hold a list. */
function contentFrames() {
    var frames = window.length
        ? __spreadArray([], document.querySelectorAll('iframe, frame'), true) : __spreadArray([], (0, tree_1.drawnElements)(document.documentElement), true);
    return frames.filter(select_1.isFrame).filter(function (frame) {
        var _a = frame.getBoundingClientRect(), width = _a.width, height = _a.height;
        return width >= SMALLEST_FRAME.width && height >= SMALLEST_FRAME.height && !(0, tree_1.isHidden)(frame);
    });
}
