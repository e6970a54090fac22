"use strict";
var __extends = (this && this.__extends) || (function () {
    var extendStatics = function (d, b) {
        extendStatics = Object.setPrototypeOf ||
            ({ __proto__: [] } instanceof Array && function (d, b) { d.__proto__ = b; }) ||
            function (d, b) { for (var p in b) if (Object.prototype.hasOwnProperty.call(b, p)) d[p] = b[p]; };
        return extendStatics(d, b);
    };
    return function (d, b) {
        if (typeof b !== "function" && b !== null)
            throw new TypeError("Class extends value " + String(b) + " is not a constructor or null");
        extendStatics(d, b);
        function __() { this.constructor = d; }
        d.prototype = b === null ? Object.create(b) : (__.prototype = b.prototype, new __());
    };
})();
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
exports.WrongDocument = void 0;
exports.createHandlers = createHandlers;
var select_1 = require("../dom/select");
var field_1 = require("../extract/field");
var document_1 = require("./document");
var frames_1 = require("./frames");
var outline_1 = require("./outline");
var press_1 = require("./press");
var preview_1 = require("./preview");
var reader_1 = require("./reader");
var settle_1 = require("./settle");
var steps_1 = require("./steps");
var APPEAR_GRACE_MS = 1000;
var VISIBILITY_CHECK_MS = 20000;
/** The call belongs to a document that this one has replaced. */
var WrongDocument = /** @class */ (function (_super) {
    __extends(WrongDocument, _super);
    function WrongDocument() {
        return _super !== null && _super.apply(this, arguments) || this;
    }
    return WrongDocument;
}(Error));
exports.WrongDocument = WrongDocument;
function createHandlers(watch) {
    var _this = this;
    var reader;
    var control = null;
    function continued(job) {
        if ((reader === null || reader === void 0 ? void 0 : reader.job.readerId) !== job.readerId)
            throw new WrongDocument();
        reader.job.pageNumber = job.pageNumber;
        return reader;
    }
    return {
        ping: document_1.documentInfo,
        enter: function (selector, signal) {
            return __awaiter(this, void 0, void 0, function () {
                var crossing;
                return __generator(this, function (_a) {
                    switch (_a.label) {
                        case 0: return [4 /*yield*/, (0, settle_1.waitFor)(watch, function () { return (0, frames_1.frameCrossing)(selector); }, APPEAR_GRACE_MS, signal)];
                        case 1:
                            crossing = _a.sent();
                            return [2 /*return*/, crossing && crossing !== 'none' ? { token: (0, frames_1.markFrame)(crossing.frame), rest: crossing.rest } : null];
                    }
                });
            });
        },
        survey: function (_, signal) { return (0, preview_1.survey)(watch, signal); },
        read: function (job, signal) {
            watch.order('drive');
            if ((reader === null || reader === void 0 ? void 0 : reader.job.readerId) !== job.readerId)
                reader = new reader_1.Reader(watch, job);
            return continued(job).read(signal);
        },
        readMore: function (job, signal) { return continued(job).readMore(signal); },
        control: function (job, signal) {
            return __awaiter(this, void 0, void 0, function () {
                return __generator(this, function (_a) {
                    switch (_a.label) {
                        case 0: return [4 /*yield*/, continued(job).waitForControl(signal)];
                        case 1:
                            control = _a.sent();
                            return [2 /*return*/, (0, preview_1.describeControl)(control)];
                    }
                });
            });
        },
        turn: function (job) {
            // The pager may have been drawn again since it was found.
            if (!(control === null || control === void 0 ? void 0 : control.element.isConnected))
                control = continued(job).control();
            if (!control)
                throw new WrongDocument();
            continued(job).expectTurn(control.kind === 'more');
            (0, settle_1.beforeAction)(watch);
            (0, press_1.press)(control.element);
            return null;
        },
        preview: function (job, signal) { return (0, preview_1.preview)(watch, job, signal); },
        whenVisible: function (_, signal) {
            return __awaiter(this, void 0, void 0, function () {
                var until;
                return __generator(this, function (_a) {
                    switch (_a.label) {
                        case 0:
                            until = performance.now() + VISIBILITY_CHECK_MS;
                            _a.label = 1;
                        case 1:
                            if (!(document.hidden && performance.now() < until)) return [3 /*break*/, 3];
                            return [4 /*yield*/, watch.activity.bell.wait(signal, VISIBILITY_CHECK_MS)];
                        case 2:
                            _a.sent();
                            return [3 /*break*/, 1];
                        case 3: return [2 /*return*/, null];
                    }
                });
            });
        },
        has: function (selector, signal) { return __awaiter(_this, void 0, void 0, function () { var _a; return __generator(this, function (_b) {
            switch (_b.label) {
                case 0:
                    _a = Boolean;
                    return [4 /*yield*/, (0, settle_1.waitFor)(watch, function () { return (0, select_1.selectElements)(document, selector)[0]; }, APPEAR_GRACE_MS, signal)];
                case 1: return [2 /*return*/, _a.apply(void 0, [_b.sent()])];
            }
        }); }); },
        step: function (step, signal) {
            watch.order('drive');
            return (0, steps_1.doStep)(watch, step, signal);
        },
        calm: function (_, signal) {
            return __awaiter(this, void 0, void 0, function () {
                return __generator(this, function (_a) {
                    switch (_a.label) {
                        case 0: return [4 /*yield*/, (0, steps_1.calm)(watch, signal)];
                        case 1:
                            _a.sent();
                            return [2 /*return*/, (0, document_1.documentInfo)()];
                    }
                });
            });
        },
        field: function (field, signal) {
            return __awaiter(this, void 0, void 0, function () {
                var read;
                return __generator(this, function (_a) {
                    switch (_a.label) {
                        case 0:
                            read = function () { return (0, field_1.readField)([document.documentElement], field); };
                            return [4 /*yield*/, (0, settle_1.waitFor)(watch, function () { var _a; return document.readyState !== 'loading' && ((_a = read()) === null || _a === void 0 ? void 0 : _a.length); }, APPEAR_GRACE_MS, signal)];
                        case 1:
                            _a.sent();
                            return [2 /*return*/, read()];
                    }
                });
            });
        },
        html: function () { return document.documentElement.outerHTML; },
        release: function () {
            (0, outline_1.clearOutlines)();
            watch.stop();
            reader = undefined;
            return null;
        },
    };
}
