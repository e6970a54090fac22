"use strict";
var __awaiter = (this && this.__awaiter) || function (thisArg, _arguments, P, generator) {
    function adopt(value) { return value instanceof P ? value : new P(function (resolve) { resolve(value); }); }
    return new (P || (P = Promise))(function (resolve, reject) {
        function fulfilled(value) { try { step(generator.next(value)); } catch (e) { reject(e); } }
        function rejected(value) { try { step(generator["throw"](value)); } catch (e) { reject(e); } }
        function step(result) { result.done ? resolve(result.value) : adopt(result.value).then(fulfilled, rejected); }
        step((generator = generator.apply(thisArg, _arguments || [])).next());
    });
};
var __generator = (this && this.__generator) || function (thisArg, body) {
    var _ = { label: 0, sent: function() { if (t[0] & 1) throw t[1]; return t[1]; }, trys: [], ops: [] }, f, y, t, g = Object.create((typeof Iterator === "function" ? Iterator : Object).prototype);
    return g.next = verb(0), g["throw"] = verb(1), g["return"] = verb(2), typeof Symbol === "function" && (g[Symbol.iterator] = function() { return this; }), g;
    function verb(n) { return function (v) { return step([n, v]); }; }
    function step(op) {
        if (f) throw new TypeError("Generator is already executing.");
        while (g && (g = 0, op[0] && (_ = 0)), _) try {
            if (f = 1, y && (t = op[0] & 2 ? y["return"] : op[0] ? y["throw"] || ((t = y["return"]) && t.call(y), 0) : y.next) && !(t = t.call(y, op[1])).done) return t;
            if (y = 0, t) op = [op[0] & 2, t.value];
            switch (op[0]) {
                case 0: case 1: t = op; break;
                case 4: _.label++; return { value: op[1], done: false };
                case 5: _.label++; y = op[1]; op = [0]; continue;
                case 7: op = _.ops.pop(); _.trys.pop(); continue;
                default:
                    if (!(t = _.trys, t = t.length > 0 && t[t.length - 1]) && (op[0] === 6 || op[0] === 2)) { _ = 0; continue; }
                    if (op[0] === 3 && (!t || (op[1] > t[0] && op[1] < t[3]))) { _.label = op[1]; break; }
                    if (op[0] === 6 && _.label < t[1]) { _.label = t[1]; t = op; break; }
                    if (t && _.label < t[2]) { _.label = t[2]; _.ops.push(op); break; }
                    if (t[2]) _.ops.pop();
                    _.trys.pop(); continue;
            }
            op = body.call(thisArg, _);
        } catch (e) { op = [6, e]; y = 0; } finally { f = t = 0; }
        if (op[0] & 5) throw op[1]; return { value: op[0] ? op[1] : void 0, done: true };
    }
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.describeControl = void 0;
exports.survey = survey;
exports.preview = preview;
var columns_1 = require("../detect/columns");
var lists_1 = require("../detect/lists");
var selectors_1 = require("../detect/selectors");
var frames_1 = require("./frames");
var outline_1 = require("./outline");
var reader_1 = require("./reader");
var settle_1 = require("./settle");
var watch_1 = require("./watch");
var SURVEY_GRACE_MS = 300;
var describeControl = function (pager) {
    return pager && { kind: pager.kind, url: pager.url, label: pager.label };
};
exports.describeControl = describeControl;
/** The lists of this document, best first, and the frames that may hold more. */
function survey(watch, signal) {
    return __awaiter(this, void 0, void 0, function () {
        var lists, look;
        return __generator(this, function (_a) {
            switch (_a.label) {
                case 0:
                    lists = (0, lists_1.detectLists)(document);
                    look = function () {
                        lists = (0, lists_1.detectLists)(document);
                        var ready = lists.some(function (list) { return list.confident; });
                        return { signature: lists.map(function (_a) {
                                var records = _a.records;
                                return records.length;
                            }).join(), ready: ready, hasList: ready };
                    };
                    return [4 /*yield*/, (0, settle_1.settle)(watch, { look: look, graceMs: SURVEY_GRACE_MS, signal: signal })];
                case 1:
                    if (!((_a.sent()) !== 'ready')) return [3 /*break*/, 3];
                    // The load event waits for the frames.
                    return [4 /*yield*/, (0, settle_1.waitFor)(watch, function () { return document.readyState === 'complete' || null; }, 10000, signal)];
                case 2:
                    // The load event waits for the frames.
                    _a.sent();
                    _a.label = 3;
                case 3: return [2 /*return*/, {
                        lists: lists.map(function (_a) {
                            var records = _a.records, score = _a.score, confident = _a.confident;
                            return ({
                                rows: (0, lists_1.rowsSelector)(records),
                                count: records.length,
                                score: score,
                                confident: confident,
                            });
                        }),
                        frames: (0, frames_1.contentFrames)().map(function (frame) { return ({ token: (0, frames_1.markFrame)(frame), selector: (0, selectors_1.selectorFor)(frame), url: frame.src }); }),
                    }];
            }
        });
    });
}
/** Reads the page with the reader that a run uses, and shows on the page what was read. */
function preview(watch, job, signal) {
    return __awaiter(this, void 0, void 0, function () {
        var reader, reading, pager, records, fields;
        return __generator(this, function (_a) {
            switch (_a.label) {
                case 0:
                    watch.turn = undefined;
                    reader = new reader_1.Reader(watch, job);
                    return [4 /*yield*/, reader.read(signal)];
                case 1:
                    reading = _a.sent();
                    pager = reader.control();
                    records = reader.elements;
                    (0, outline_1.outline)('record', records.flat());
                    (0, outline_1.outline)('control', pager ? [pager.element] : []);
                    fields = reading.learned.columns.flatMap(function (column) {
                        var field = records.length ? (0, columns_1.fieldFor)(column, records) : null;
                        return field ? [[column.key, field]] : [];
                    });
                    return [2 /*return*/, { reading: reading, control: (0, exports.describeControl)(pager), canScroll: !(0, watch_1.isStatic)(), fields: Object.fromEntries(fields) }];
            }
        });
    });
}
