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
exports.levelsInOrder = exports.levelNamed = void 0;
exports.levelsBelow = levelsBelow;
var levelNamed = function (recipe, name) {
    return recipe.pages.findIndex(function (page) { return page.name === name; });
};
exports.levelNamed = levelNamed;
/** The pages that following links from this one can lead to, in the order they are met. Holds itself only in a circle. */
function levelsBelow(recipe, level, met) {
    var _a, _b;
    if (met === void 0) { met = new Set(); }
    for (var _i = 0, _c = Object.values((_b = (_a = recipe.pages[level]) === null || _a === void 0 ? void 0 : _a.follow) !== null && _b !== void 0 ? _b : {}); _i < _c.length; _i++) {
        var name_1 = _c[_i];
        var next = (0, exports.levelNamed)(recipe, name_1);
        if (next >= 0 && !met.has(next))
            levelsBelow(recipe, next, met.add(next));
    }
    return __spreadArray([], met, true);
}
/** The first page, then those that it leads to. */
var levelsInOrder = function (recipe) { return __spreadArray([], new Set(__spreadArray([0], levelsBelow(recipe, 0), true)), true); };
exports.levelsInOrder = levelsInOrder;
