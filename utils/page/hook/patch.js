"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.nextId = void 0;
exports.report = report;
exports.patch = patch;
var events_1 = require("./events");
var lastId = 0;
var nextId = function () { return ++lastId; };
exports.nextId = nextId;
function report(event) {
    document.dispatchEvent(new CustomEvent(events_1.HOOK_REPORT, { detail: JSON.stringify(event) }));
}
/** Wraps a method until the signal aborts. If the page has wrapped it again by then, ours stays and passes through. */
function patch(owner, name, signal, wrap) {
    var original = owner[name];
    var wrapped = new Proxy(original, {
        apply: function (target, self, args) {
            return signal.aborted
                ? Reflect.apply(target, self, args)
                : wrap(function () {
                    var given = [];
                    for (var _i = 0; _i < arguments.length; _i++) {
                        given[_i] = arguments[_i];
                    }
                    return Reflect.apply(target, self, given);
                }, args, self);
        },
    });
    owner[name] = wrapped;
    signal.addEventListener('abort', function () {
        if (owner[name] === wrapped)
            owner[name] = original;
    });
}
