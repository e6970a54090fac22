"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.fieldFor = void 0;
exports.readColumns = readColumns;
var read_1 = require("./read");
var field_for_1 = require("./field-for");
Object.defineProperty(exports, "fieldFor", { enumerable: true, get: function () { return field_for_1.fieldFor; } });
/** Reads records as a table. `known` holds the columns of earlier pages, as they were returned. */
function readColumns(records, known) {
    var _a = (0, read_1.readFields)(records, known), columns = _a.columns, fields = _a.fields;
    var rows = records.map(function () { return ({}); });
    for (var _i = 0, fields_1 = fields; _i < fields_1.length; _i++) {
        var _b = fields_1[_i], key = _b.key, cells = _b.cells;
        for (var _c = 0, cells_1 = cells; _c < cells_1.length; _c++) {
            var _d = cells_1[_c], row = _d[0], value = _d[1].value;
            rows[row][key] = value;
        }
    }
    return { columns: columns, rows: rows };
}
