"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.outline = outline;
exports.clearOutlines = clearOutlines;
var COLOURS = { record: '#15803d', control: '#d97706', hover: '#2563eb' };
// Outlining is for the eye; a list longer than this is not looked through.
var MOST_OUTLINED = 1500;
var drawn = new Map();
/**
 * Outlines elements, in place of those outlined as this kind before. An animation that holds its last frame
 * changes no markup, follows every scroll, and reaches into shadow roots.
 */
function outline(kind, elements) {
    var _a;
    for (var _i = 0, _b = (_a = drawn.get(kind)) !== null && _a !== void 0 ? _a : []; _i < _b.length; _i++) {
        var animation = _b[_i];
        animation.cancel();
    }
    var colour = COLOURS[kind];
    var look = { outline: "2px solid ".concat(colour), outlineOffset: '-2px', boxShadow: "inset 0 0 0 100vmax ".concat(colour, "14") };
    drawn.set(kind, elements.slice(0, MOST_OUTLINED).map(function (element) { return element.animate([look, look], { duration: 1, fill: 'forwards' }); }));
}
function clearOutlines() {
    for (var _i = 0, _a = drawn.keys(); _i < _a.length; _i++) {
        var kind = _a[_i];
        outline(kind, []);
    }
}
