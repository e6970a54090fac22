"use strict";
var __assign = (this && this.__assign) || function () {
    __assign = Object.assign || function(t) {
        for (var s, i = 1, n = arguments.length; i < n; i++) {
            s = arguments[i];
            for (var p in s) if (Object.prototype.hasOwnProperty.call(s, p))
                t[p] = s[p];
        }
        return t;
    };
    return __assign.apply(this, arguments);
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.ListSource = void 0;
var tree_1 = require("../../dom/tree");
var identity_1 = require("../../extract/identity");
var records_1 = require("../../extract/records");
var hash_1 = require("../../hash");
var frames_1 = require("../frames");
var ledger_1 = require("../ledger");
var scroller_1 = require("../scroller");
// Below this, reading every record afresh is cheap, and also sees shadow roots that were attached unobserved.
var CACHE_FROM = 200;
/** Records that are elements of the page. */
var ListSource = /** @class */ (function () {
    function ListSource(watch, job) {
        var _this = this;
        this.watch = watch;
        this.job = job;
        this.appends = false;
        this.ledger = new ledger_1.Ledger();
        this.queue = [];
        this.now = [];
        this.identities = new WeakMap();
        watch.onMutation = function (target) {
            var element = target instanceof Element ? target : (0, tree_1.parentOf)(target);
            for (var _i = 0, _a = element ? (0, tree_1.lineage)(element) : []; _i < _a.length; _i++) {
                var above = _a[_i];
                _this.identities.delete(above);
            }
        };
    }
    Object.defineProperty(ListSource.prototype, "waiting", {
        get: function () {
            return this.queue.length;
        },
        enumerable: false,
        configurable: true
    });
    Object.defineProperty(ListSource.prototype, "elements", {
        get: function () {
            return this.now.map(function (_a) {
                var record = _a.record;
                return record;
            });
        },
        enumerable: false,
        configurable: true
    });
    Object.defineProperty(ListSource.prototype, "ids", {
        get: function () {
            return this.now.map(function (_a) {
                var id = _a.id;
                return id;
            });
        },
        enumerable: false,
        configurable: true
    });
    ListSource.prototype.topOf = function (index) {
        var _a, _b;
        return (_b = (index === undefined ? this.now.at(-1) : (_a = this.queue[index]) === null || _a === void 0 ? void 0 : _a.shown)) === null || _b === void 0 ? void 0 : _b.top;
    };
    ListSource.prototype.look = function () {
        var _this = this;
        var _a;
        var all = this.measure(this.locate());
        this.now = all.filter(function (one) { return !_this.isPlaceholder(one); });
        var busy = Boolean((_a = all[0]) === null || _a === void 0 ? void 0 : _a.record[0].closest('[aria-busy="true"]'));
        var standIns = all.some(function (_a) {
            var placeholder = _a.placeholder, top = _a.top;
            return placeholder === 'loading' && top < scrollY + innerHeight;
        });
        return {
            signature: (0, hash_1.hash)(all.map(function (_a) {
                var version = _a.version;
                return version;
            }).join()),
            ready: this.now.length > 0 && this.hasNews(),
            hasList: this.now.length > 0,
            loading: busy || standIns || all.length > this.now.length * 2,
        };
    };
    ListSource.prototype.gather = function () {
        var _this = this;
        var _a;
        var _b = this.job, page = _b.page, learned = _b.learned;
        if (this.now.length)
            (_a = learned.shape) !== null && _a !== void 0 ? _a : (learned.shape = this.detected);
        if (this.isTurning() && this.now.length) {
            this.appends = this.grew();
            if (!this.appends)
                this.ledger = new ledger_1.Ledger();
            this.watch.turn.read = true;
        }
        var unread = [];
        var enter = function (shown) {
            var entry = { shown: shown };
            unread.push(entry);
            _this.queue.push(entry);
            return entry;
        };
        var revise = function (entry, shown, changed) {
            entry.shown = shown;
            if (changed && !entry.taken)
                unread.push(entry);
        };
        // A list that is being drawn again is empty for a moment, and must not be forgotten for that.
        if (this.now.length)
            this.ledger.update(this.now, enter, revise);
        var records = unread.map(function (_a) {
            var shown = _a.shown;
            return shown.record;
        });
        (0, records_1.readRecords)(records, page, learned, frames_1.markFrame).forEach(function (read, i) {
            unread[i].raw = __assign(__assign({}, read), { id: unread[i].shown.id });
        });
        return unread.length > 0;
    };
    ListSource.prototype.take = function (count) {
        this.appends = true;
        var entries = this.queue.splice(0, count);
        var records = entries.map(function (_a) {
            var raw = _a.raw;
            return raw;
        });
        for (var _i = 0, entries_1 = entries; _i < entries_1.length; _i++) {
            var entry = entries_1[_i];
            Object.assign(entry, { taken: true, raw: undefined });
        }
        return records;
    };
    ListSource.prototype.isTurning = function () {
        var _a;
        return ((_a = this.watch.turn) === null || _a === void 0 ? void 0 : _a.read) === false;
    };
    /** After a press: whether the rows on show go on from the old ones, as with "load more". */
    ListSource.prototype.grew = function () {
        var _this = this;
        var before = this.ledger.shown;
        var keepsSome = function () { return _this.ledger.match(_this.now).some(Boolean); };
        return (0, ledger_1.continues)(before, this.now) || (this.watch.turn.more && keepsSome());
    };
    ListSource.prototype.hasNews = function () {
        var turn = this.watch.turn;
        if (turn && !turn.read && (!this.ledger.shown.length || !this.grew())) {
            // Old rows that leave one by one are not a new page.
            var stale_1 = new Map(this.ledger.shown.map(function (_a) {
                var record = _a.record, id = _a.id;
                return [record[0], id];
            }));
            return this.ids.join() !== turn.from.join() && !this.now.every(function (_a) {
                var record = _a.record, id = _a.id;
                return stale_1.get(record[0]) === id;
            });
        }
        return this.ledger.match(this.now).includes(undefined);
    };
    ListSource.prototype.locate = function () {
        var _a;
        var _b = this.job, page = _b.page, learned = _b.learned;
        if (page.rows !== 'auto' || learned.shape)
            return (0, records_1.locateRecords)(document, page, learned);
        var list = (0, records_1.mainList)(document, location.href);
        this.detected = list === null || list === void 0 ? void 0 : list.shape;
        return (_a = list === null || list === void 0 ? void 0 : list.records) !== null && _a !== void 0 ? _a : [];
    };
    ListSource.prototype.measure = function (records) {
        var _this = this;
        var _a, _b;
        var first = (_a = records[0]) === null || _a === void 0 ? void 0 : _a[0];
        if (!first)
            return [];
        this.watch.observe(first.getRootNode());
        // Layout is costly, and only paging needs places.
        var origin = this.job.page.next ? scroller_1.Scroller.around((_b = (0, tree_1.parentOf)(first)) !== null && _b !== void 0 ? _b : first).origin : undefined;
        var shown = records.map(function (record) {
            var cached = records.length >= CACHE_FROM && record.length === 1 && _this.identities.get(record[0]);
            var identity = cached || (0, identity_1.identify)(record, _this.watch.observe);
            if (!identity.placeholder)
                _this.identities.set(record[0], identity);
            return __assign(__assign({}, identity), { record: record, top: origin === undefined ? 0 : topOf(record[0]) - origin });
        });
        // A virtual list that moves its elements about leaves them in any order.
        return origin !== undefined && isPlacedByScript(first) ? shown.sort(function (a, b) { return a.top - b.top; }) : shown;
    };
    ListSource.prototype.isPlaceholder = function (_a) {
        var placeholder = _a.placeholder, record = _a.record;
        if (placeholder !== 'blank')
            return placeholder === 'loading';
        // A record with nothing to see may still hold what the recipe wants, in its attributes.
        return !(0, records_1.hasValues)((0, records_1.readNamedFields)(record, this.job.page));
    };
    return ListSource;
}());
exports.ListSource = ListSource;
/** An element with `display: contents` has no box of its own. */
function topOf(element) {
    var box = element.getBoundingClientRect();
    return box.height || !element.firstElementChild ? box.top : topOf(element.firstElementChild);
}
/** Masonry layouts are placed by script too, but in several columns, and their DOM order is the true one. */
function isPlacedByScript(record) {
    var placed = [record, record.parentElement].find(function (one) { return one && getComputedStyle(one).position === 'absolute'; });
    var next = placed === null || placed === void 0 ? void 0 : placed.nextElementSibling;
    return Boolean(placed && next && Math.abs(next.getBoundingClientRect().left - placed.getBoundingClientRect().left) < 2);
}
