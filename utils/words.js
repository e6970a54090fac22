"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.counted = exports.formatCount = void 0;
exports.formatDuration = formatDuration;
exports.freeName = freeName;
var formatCount = function (count) { return count.toLocaleString('en-US'); };
exports.formatCount = formatCount;
/** "1 row", "1,051 rows". */
var counted = function (count, noun, plural) {
    if (plural === void 0) { plural = "".concat(noun, "s"); }
    return "".concat((0, exports.formatCount)(count), " ").concat(count === 1 ? noun : plural);
};
exports.counted = counted;
function formatDuration(ms) {
    var seconds = Math.max(1, Math.round(ms / 1000));
    if (seconds < 90)
        return "".concat(seconds, " s");
    var minutes = Math.round(seconds / 60);
    return minutes < 90 ? "".concat(minutes, " min") : "".concat(Math.floor(minutes / 60), " h ").concat(minutes % 60, " min");
}
/** `name`, or `name 2`, `name 3` and so on: the first that is not taken. */
function freeName(name, isTaken) {
    var free = name;
    for (var n = 2; isTaken(free); n++)
        free = "".concat(name, " ").concat(n);
    return free;
}
