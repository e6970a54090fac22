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
exports.watchTimers = watchTimers;
exports.keepFramesComing = keepFramesComing;
var patch_1 = require("./patch");
// Shorter timers pass within the settling pause; longer ones are time-outs, not work in hand.
var SHORTEST_MS = 25;
var LONGEST_MS = 5000;
/** Reports the timers that may be about to draw rows: debounces, animations, staged rendering. */
function watchTimers(signal) {
    var pending = new Map();
    var plainTimeout = window.setTimeout.bind(window);
    var firing;
    var end = function (handle) {
        var id = pending.get(handle);
        if (pending.delete(handle))
            (0, patch_1.report)({ type: 'end', id: id });
    };
    for (var _i = 0, _a = ['setTimeout', 'setInterval']; _i < _a.length; _i++) {
        var name_1 = _a[_i];
        (0, patch_1.patch)(window, name_1, signal, function (call, _a) {
            var callback = _a[0], delay = _a[1], rest = _a.slice(2);
            var delayMs = Number(delay);
            if (typeof callback !== 'function' || !(delayMs >= SHORTEST_MS && delayMs <= LONGEST_MS)) {
                return call.apply(void 0, __spreadArray([callback, delay], rest, false));
            }
            var fire = function () {
                var args = [];
                for (var _i = 0; _i < arguments.length; _i++) {
                    args[_i] = arguments[_i];
                }
                firing = delayMs;
                plainTimeout(function () { return (firing = undefined); });
                end(handle);
                callback.apply(window, args);
            };
            var handle = call.apply(void 0, __spreadArray([fire, delay], rest, false));
            // A timer that sets itself again is a clock.
            if (firing !== delayMs) {
                pending.set(handle, (0, patch_1.nextId)());
                (0, patch_1.report)({ type: 'timer', id: pending.get(handle), key: "".concat(delayMs, " ").concat(String(callback).length), delayMs: delayMs });
            }
            return handle;
        });
    }
    for (var _b = 0, _c = ['clearTimeout', 'clearInterval']; _b < _c.length; _b++) {
        var name_2 = _c[_b];
        (0, patch_1.patch)(window, name_2, signal, function (call, _a) {
            var handle = _a[0];
            end(handle);
            return call(handle);
        });
    }
}
/** A hidden tab draws no frames, so work that waits for one gets a timer in its place. */
function keepFramesComing(signal) {
    var standIns = new Map();
    (0, patch_1.patch)(window, 'requestAnimationFrame', signal, function (call, _a) {
        var callback = _a[0];
        var handle = call(callback);
        var draw = function () {
            cancelAnimationFrame(handle);
            callback(performance.now());
        };
        if (!document.hidden)
            return handle;
        standIns.set(handle, window.setTimeout(draw, SHORTEST_MS));
        // Should the tab be shown first, the real frame does the work.
        call(function () {
            clearTimeout(standIns.get(handle));
            standIns.delete(handle);
        });
        return handle;
    });
    (0, patch_1.patch)(window, 'cancelAnimationFrame', signal, function (call, _a) {
        var handle = _a[0];
        clearTimeout(standIns.get(handle));
        standIns.delete(handle);
        return call(handle);
    });
}
