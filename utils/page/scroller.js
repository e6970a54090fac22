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
exports.Scroller = void 0;
exports.nextFrames = nextFrames;
var tree_1 = require("../dom/tree");
var STEP_SHARE = 0.85;
var FRAME_MS = 100;
var page = function () { var _a; return (_a = document.scrollingElement) !== null && _a !== void 0 ? _a : document.documentElement; };
function scrolls(element) {
    if (element === document.documentElement || element.scrollHeight <= element.clientHeight + 4)
        return false;
    // The body's overflow belongs to the window, unless the root has its own.
    if (element === document.body && getComputedStyle(document.documentElement).overflowY === 'visible')
        return false;
    return /auto|scroll|overlay/.test(getComputedStyle(element).overflowY);
}
/** The largest pane, for pages whose records are not known and whose window does not scroll. */
function largestPane() {
    if (page().scrollHeight > page().clientHeight + 4)
        return;
    var area = function (element) { return element.clientWidth * element.clientHeight; };
    return __spreadArray([], document.querySelectorAll('*'), true).filter(scrolls).sort(function (a, b) { return area(b) - area(a); })[0];
}
/** Two frames: one for scroll handlers and observers to run, one for what they draw. */
function nextFrames() {
    return new Promise(function (resolve) {
        var timer = setTimeout(resolve, document.hidden ? 0 : FRAME_MS * 10);
        requestAnimationFrame(function () { return requestAnimationFrame(function () { return (clearTimeout(timer), resolve()); }); });
    });
}
/** The window or pane in which a list scrolls. */
var Scroller = /** @class */ (function () {
    function Scroller(element) {
        this.element = element;
    }
    Scroller.around = function (inside) {
        var _a;
        return new Scroller((_a = (inside ? __spreadArray([], (0, tree_1.lineage)(inside), true).find(scrolls) : largestPane())) !== null && _a !== void 0 ? _a : page());
    };
    Object.defineProperty(Scroller.prototype, "height", {
        get: function () {
            return this.element === page() ? innerHeight : this.element.clientHeight;
        },
        enumerable: false,
        configurable: true
    });
    Object.defineProperty(Scroller.prototype, "position", {
        get: function () {
            return this.element.scrollTop;
        },
        enumerable: false,
        configurable: true
    });
    Object.defineProperty(Scroller.prototype, "origin", {
        /** Where the scrolled content begins, in the window's coordinates. */
        get: function () {
            return (this.element === page() ? 0 : this.element.getBoundingClientRect().top) - this.position;
        },
        enumerable: false,
        configurable: true
    });
    /** Moves down by most of a screen, or all the way with `leap`, but not past `limit`. False if it could not move. */
    Scroller.prototype.step = function (limit, leap) {
        if (limit === void 0) { limit = Infinity; }
        if (leap === void 0) { leap = false; }
        var goal = Math.min(limit, leap ? this.element.scrollHeight : this.position + this.height * STEP_SHARE);
        return goal > this.position + 1 && this.moveTo(goal);
    };
    Scroller.prototype.moveTo = function (top) {
        var from = this.position;
        if (this.element !== page())
            this.element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
        this.element.dispatchEvent(new WheelEvent('wheel', { deltaY: top - from, bubbles: true, composed: true }));
        this.element.scrollTo({ top: top, behavior: 'instant' });
        return Math.abs(this.position - from) >= 1;
    };
    return Scroller;
}());
exports.Scroller = Scroller;
