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
exports.recipeIdentity = recipeIdentity;
var hash_1 = require("../hash");
var fields_1 = require("./fields");
/** JSON with the keys of every object in order, so that how a file is laid out does not matter. */
var canonical = function (value) {
    return JSON.stringify(value, function (_, member) {
        return member && typeof member === 'object' && !Array.isArray(member)
            ? Object.fromEntries(Object.entries(member).sort(function (_a, _b) {
                var a = _a[0];
                var b = _b[0];
                return (a < b ? -1 : 1);
            }))
            : member;
    });
};
/** Two recipes with one identity read the same rows. Stored runs are found by it, so its form must not change. */
function recipeIdentity(_a) {
    var start = _a.start, _b = _a.inputs, inputs = _b === void 0 ? {} : _b, pages = _a.pages;
    var values = Object.entries(inputs).map(function (_a) {
        var name = _a[0], input = _a[1];
        return [
            name,
            Array.isArray(input) ? input.map(String) : input,
        ];
    });
    return (0, hash_1.hash)(canonical([start, Object.fromEntries(values), pages.map(function (page) { return (__assign(__assign({}, page), { fields: (0, fields_1.fieldsOf)(page) })); })]));
}
