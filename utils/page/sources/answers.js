"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.AnswerSource = void 0;
var answers_1 = require("../../extract/answers");
var hash_1 = require("../../hash");
var fields_1 = require("../../recipe/fields");
/** Records in the JSON answers that the page itself asks for. */
var AnswerSource = /** @class */ (function () {
    function AnswerSource(watch, job, path) {
        this.watch = watch;
        this.job = job;
        this.path = path;
        this.appends = true;
        this.elements = [];
        this.ids = [];
        this.items = [];
        /** Pages often ask twice for the same thing. */
        this.seen = new Set();
    }
    Object.defineProperty(AnswerSource.prototype, "waiting", {
        get: function () {
            return this.items.length;
        },
        enumerable: false,
        configurable: true
    });
    AnswerSource.prototype.topOf = function () { };
    AnswerSource.prototype.look = function () {
        for (var _i = 0, _a = this.watch.answers.take(); _i < _a.length; _i++) {
            var json = _a[_i];
            var items = (0, answers_1.itemsOf)(json, this.path);
            var digest = items && (0, hash_1.hash)(JSON.stringify(items));
            if (!digest || this.seen.has(digest))
                continue;
            this.seen.add(digest);
            this.items = this.items.concat(items);
        }
        return { signature: String(this.seen.size), ready: this.items.length > 0, hasList: this.seen.size > 0 };
    };
    AnswerSource.prototype.gather = function () {
        if (this.watch.turn && this.items.length)
            this.watch.turn.read = true;
        return this.items.length > 0;
    };
    AnswerSource.prototype.take = function (count) {
        var _this = this;
        return this.items.splice(0, count).map(function (item) { return (0, answers_1.answerRecord)(item, _this.valuesOf(item)); });
    };
    AnswerSource.prototype.valuesOf = function (item) {
        var _a = this.job, page = _a.page, learned = _a.learned;
        var fields = (0, fields_1.fieldsOf)(page);
        var values = Object.fromEntries(fields.map(function (_a) {
            var _b;
            var name = _a[0], field = _a[1];
            return [name, (_b = (0, answers_1.atPath)(item, field.select)) !== null && _b !== void 0 ? _b : null];
        }));
        var _loop_1 = function (key, value) {
            if (fields.some(function (_a) {
                var field = _a[1];
                return field.select === key;
            }))
                return "continue";
            if (!learned.columns.some(function (column) { return column.key === key; }))
                learned.columns.push({ key: key, name: key, kind: 'text' });
            values[(0, fields_1.detectedKey)(key)] = value;
        };
        for (var _i = 0, _b = (0, fields_1.detectsColumns)(page) ? (0, answers_1.flatten)(item) : []; _i < _b.length; _i++) {
            var _c = _b[_i], key = _c[0], value = _c[1];
            _loop_1(key, value);
        }
        return values;
    };
    return AnswerSource;
}());
exports.AnswerSource = AnswerSource;
