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
exports.Starts = exports.recipeForAddress = exports.secretInputs = exports.stepInputs = void 0;
var urls_1 = require("../urls");
var template_1 = require("./template");
var stepInputs = function (page) { var _a; return ((_a = page.steps) !== null && _a !== void 0 ? _a : []).flatMap(function (_a) {
    var _b = _a.text, text = _b === void 0 ? '' : _b, _c = _a.select, select = _c === void 0 ? '' : _c;
    return __spreadArray(__spreadArray([], (0, template_1.namesIn)(select), true), (0, template_1.namesIn)(text), true);
}); };
exports.stepInputs = stepInputs;
var secretInputs = function (_a) {
    var _b = _a.inputs, inputs = _b === void 0 ? {} : _b;
    return Object.keys(inputs).filter(function (name) { return !Array.isArray(inputs[name]); });
};
exports.secretInputs = secretInputs;
/** The recipe of `gleaner scrape URL`, and of the panel's one click. */
var recipeForAddress = function (url) { return ({
    version: 1,
    name: (0, urls_1.siteOf)(url),
    start: [(0, template_1.literal)(url)],
    pages: [{ name: 'list', rows: 'auto', next: 'auto' }],
}); };
exports.recipeForAddress = recipeForAddress;
/** A recipe's start addresses. Any one of them is worked out from its number, so none is kept. */
var Starts = /** @class */ (function () {
    function Starts(recipe) {
        this.recipe = recipe;
        /** How many addresses come before each template's. */
        this.offsets = [];
        this.inSteps = recipe.pages.flatMap(exports.stepInputs);
        var count = 0;
        for (var _i = 0, _a = recipe.start; _i < _a.length; _i++) {
            var template = _a[_i];
            this.offsets.push(count);
            count += this.axes((0, template_1.parseTemplate)(template)).reduce(function (product, _a) {
                var size = _a.size;
                return product * size;
            }, 1);
        }
        this.count = count;
    }
    Starts.prototype.at = function (index) {
        var _a, _b;
        var _c = [0, this.offsets.length], low = _c[0], high = _c[1];
        while (high - low > 1) {
            var middle = (low + high) >> 1;
            if (this.offsets[middle] <= index)
                low = middle;
            else
                high = middle;
        }
        var parts = (0, template_1.parseTemplate)(this.recipe.start[low]);
        var values = new Map();
        var rest = index - this.offsets[low];
        for (var _i = 0, _d = this.axes(parts).reverse(); _i < _d.length; _i++) {
            var _e = _d[_i], id = _e.id, size = _e.size, value = _e.value;
            values.set(id, value(rest % size));
            rest = Math.floor(rest / size);
        }
        var written = function (part) {
            return 'text' in part
                ? part.text
                : 'input' in part
                    ? encodeURIComponent(values.get(part.input).toWellFormed())
                    : values.get(part);
        };
        var url = parts.map(written).join('').trim();
        var inputs = __spreadArray([], values, true).reverse().filter(function (entry) { return typeof entry[0] === 'string'; });
        return { url: (_b = (_a = (0, urls_1.parseUrl)(url)) === null || _a === void 0 ? void 0 : _a.href) !== null && _b !== void 0 ? _b : url, inputs: Object.fromEntries(inputs) };
    };
    /** The sites of the start addresses, but for those with a placeholder in their host. */
    Starts.prototype.sites = function () {
        var hosts = new Set(this.recipe.start.map(function (template) { var _a, _b; return (_b = (_a = /^\s*\w+:\/\/[^/?#]*/.exec(template)) === null || _a === void 0 ? void 0 : _a[0]) !== null && _b !== void 0 ? _b : '{'; }));
        return __spreadArray([], hosts, true).filter(function (host) { return !host.includes('{'); }).map(urls_1.siteOf);
    };
    Starts.prototype.axes = function (parts) {
        var _a;
        var axes = new Map();
        var _loop_1 = function (part) {
            if ('range' in part)
                axes.set(part, { id: part, size: part.range.count, value: function (i) { return (0, template_1.rangeValue)(part.range, i); } });
            var values = 'input' in part ? (_a = this_1.recipe.inputs) === null || _a === void 0 ? void 0 : _a[part.input] : undefined;
            if ('input' in part && Array.isArray(values)) {
                axes.set(part.input, { id: part.input, size: values.length, value: function (i) { return String(values[i]); } });
            }
        };
        var this_1 = this;
        for (var _i = 0, _b = __spreadArray(__spreadArray([], parts, true), this.inSteps.map(function (input) { return ({ input: input }); }), true); _i < _b.length; _i++) {
            var part = _b[_i];
            _loop_1(part);
        }
        return __spreadArray([], axes.values(), true);
    };
    return Starts;
}());
exports.Starts = Starts;
