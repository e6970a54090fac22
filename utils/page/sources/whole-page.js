"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.WholePageSource = void 0;
var records_1 = require("../../extract/records");
var hash_1 = require("../../hash");
var frames_1 = require("../frames");
var STAND_IN = /^(?:loading|please wait)[\s.…]*$/i;
/** The page as one record. */
var WholePageSource = /** @class */ (function () {
    function WholePageSource(watch, job) {
        this.watch = watch;
        this.job = job;
        this.appends = false;
        this.elements = [];
        this.ids = [];
    }
    Object.defineProperty(WholePageSource.prototype, "waiting", {
        get: function () {
            return this.record ? 1 : 0;
        },
        enumerable: false,
        configurable: true
    });
    WholePageSource.prototype.topOf = function () { };
    WholePageSource.prototype.look = function () {
        var _a, _b;
        var page = this.job.page;
        var named = page.fields && (0, records_1.readNamedFields)([document.documentElement], page, function () { return ''; });
        // Detecting is too slow to repeat, so without named fields the amount of text stands for the content.
        var content = named ? JSON.stringify(named.values) : ((_b = (_a = document.body) === null || _a === void 0 ? void 0 : _a.innerText) !== null && _b !== void 0 ? _b : '').replace(/\d/g, '');
        var signature = (0, hash_1.hash)(content);
        var hasList = named ? (0, records_1.hasValues)(named) : content.trim() !== '';
        var loading = named && Object.values(named.values).some(function (value) { return STAND_IN.test(String(value)); });
        var turn = this.watch.turn;
        this.ids = [signature];
        var before = (turn === null || turn === void 0 ? void 0 : turn.read) === false ? turn.from[0] : this.gathered;
        return { signature: signature, hasList: hasList, ready: hasList && signature !== before, loading: loading };
    };
    WholePageSource.prototype.gather = function () {
        var _a;
        if (this.gathered === this.ids[0])
            return false;
        // Only a turn of the page makes another record; a later change is a change to this one.
        var isNew = this.gathered === undefined || ((_a = this.watch.turn) === null || _a === void 0 ? void 0 : _a.read) === false;
        this.gathered = this.ids[0];
        if (this.watch.turn)
            this.watch.turn.read = true;
        if (isNew || this.record)
            this.record = (0, records_1.readPageRecord)(document, this.job.page, this.job.learned, frames_1.markFrame);
        return true;
    };
    WholePageSource.prototype.take = function () {
        var records = this.record ? [this.record] : [];
        this.record = undefined;
        return records;
    };
    return WholePageSource;
}());
exports.WholePageSource = WholePageSource;
