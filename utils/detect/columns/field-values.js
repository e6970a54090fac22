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
exports.valuesOf = void 0;
exports.addCell = addCell;
function addCell(fields, field, row, cell) {
    var _a;
    var cells = ((_a = fields.get(field.key)) !== null && _a !== void 0 ? _a : fields.set(field.key, __assign(__assign({}, field), { cells: new Map() })).get(field.key)).cells;
    cells.set(row, cell);
}
var valuesOf = function (field) { return __spreadArray([], field.cells.values(), true).map(function (cell) { return cell.value; }); };
exports.valuesOf = valuesOf;
