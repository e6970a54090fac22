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
exports.Ledger = void 0;
exports.continues = continues;
var SAME_PLACE_PX = 3;
var place = function (_a) {
    var id = _a.id, top = _a.top;
    return "".concat(id, "@").concat(Math.round(top / SAME_PLACE_PX));
};
/** Whether a list grew or moved on, rather than being replaced by another page. */
function continues(before, now) {
    if (!before.length)
        return false;
    if (now.length >= before.length && before.every(function (_a, i) {
        var id = _a.id;
        return now[i].id === id;
    }))
        return true;
    var ids = new Map(now.map(function (_a) {
        var record = _a.record, id = _a.id;
        return [record[0], id];
    }));
    var kept = before.filter(function (_a) {
        var record = _a.record, id = _a.id;
        return ids.get(record[0]) === id;
    }).length;
    return kept > before.length / 2 && now.length > before.length;
}
/**
 * Knows which of the records on show have been seen, as a list grows, is drawn again, or reuses its elements.
 * Equal records are separate records, so content alone never decides: the element or the place must agree.
 */
var Ledger = /** @class */ (function () {
    function Ledger() {
        this.shown = [];
        this.entries = new Map();
        /** Places of records that have scrolled out of a virtual list and may come back. */
        this.passed = new Set();
        this.recycles = false;
    }
    /** For each record on show: the record it was last time, `passed`, or undefined if it is new. */
    Ledger.prototype.match = function (now) {
        var _this = this;
        var _a, _b, _c;
        var byElement = new Map(this.shown.map(function (old) { return [old.record[0], old]; }));
        var moved = function (one, old) { return Math.abs(one.top - old.top) > SAME_PLACE_PX; };
        var oldIds = new Set(this.shown.map(function (_a) {
            var id = _a.id;
            return id;
        }));
        var nowIds = new Set(now.map(function (_a) {
            var id = _a.id;
            return id;
        }));
        this.recycles || (this.recycles = now.some(function (one) {
            var old = byElement.get(one.record[0]);
            if (!old || old.id === one.id)
                return false;
            var jumped = Math.abs(one.top - old.top) > (_this.shown.at(-1).top - _this.shown[0].top) / 2;
            return (moved(one, old) && (one.link !== old.link || oldIds.has(one.id) || nowIds.has(old.id) || (jumped && !one.link)));
        }));
        var free = new Set(this.shown);
        var byId = new Map();
        for (var _i = 0, _d = this.shown; _i < _d.length; _i++) {
            var old = _d[_i];
            byId.set(old.id, __spreadArray(__spreadArray([], ((_a = byId.get(old.id)) !== null && _a !== void 0 ? _a : []), true), [old], false));
        }
        var matches = now.map(function () { return undefined; });
        var pass = function (find) {
            return now.forEach(function (one, i) {
                var old = matches[i] ? undefined : find(one);
                if (old && free.delete(old))
                    matches[i] = old;
            });
        };
        pass(function (one) {
            var old = byElement.get(one.record[0]);
            if (!old || (_this.recycles && moved(one, old)))
                return;
            return old.id === one.id || old.link === one.link ? old : undefined;
        });
        pass(function (one) { var _a; return (_a = byId.get(one.id)) === null || _a === void 0 ? void 0 : _a.find(function (old) { return free.has(old) && !moved(one, old); }); });
        // Heights get corrected as rows are drawn. If places still hold, though, a row beyond the last one is new.
        var placesHold = matches.some(function (old, i) { return typeof old === 'object' && !moved(now[i], old); });
        var end = ((_c = (_b = this.shown.at(-1)) === null || _b === void 0 ? void 0 : _b.top) !== null && _c !== void 0 ? _c : 0) + SAME_PLACE_PX;
        var isAlone = function (one) { var _a; return Boolean(one.link) && ((_a = byId.get(one.id)) === null || _a === void 0 ? void 0 : _a.length) === 1; };
        pass(function (one) { var _a; return placesHold && one.top > end && !isAlone(one) ? undefined : (_a = byId.get(one.id)) === null || _a === void 0 ? void 0 : _a.find(function (old) { return free.has(old); }); });
        return matches.map(function (old, i) { return old !== null && old !== void 0 ? old : (_this.passed.has(place(now[i])) ? 'passed' : undefined); });
    };
    /** Takes in what is on show. `enter` makes an entry for a new record; `revise` hears of one that changed. */
    Ledger.prototype.update = function (now, enter, revise) {
        var _this = this;
        var matches = this.match(now);
        var entries = new Map();
        now.forEach(function (one, i) {
            var old = matches[i];
            if (!old)
                return void entries.set(one, enter(one));
            var entry = old === 'passed' ? undefined : _this.entries.get(old);
            if (entry === undefined)
                return;
            entries.set(one, entry);
            revise(entry, one, old.version !== one.version);
        });
        var kept = new Set(matches);
        for (var _i = 0, _a = this.shown; _i < _a.length; _i++) {
            var old = _a[_i];
            if (!kept.has(old))
                this.passed.add(place(old));
        }
        this.shown = now;
        this.entries = entries;
    };
    return Ledger;
}());
exports.Ledger = Ledger;
