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
exports.calm = calm;
exports.doStep = doStep;
var async_1 = require("../async");
var disabled_1 = require("../detect/pager/disabled");
var select_1 = require("../dom/select");
var text_1 = require("../dom/text");
var tree_1 = require("../dom/tree");
var keyboard_1 = require("./keyboard");
var press_1 = require("./press");
var scroller_1 = require("./scroller");
var settle_1 = require("./settle");
var GRACE_MS = { optional: 400, required: 5000, calm: 60 };
var OPTIONS = '[role="option"], [role="menuitem"], [role="menuitemradio"], [role="radio"], li, label';
/** Waits until the page has done what an action set off. */
function calm(watch, signal) {
    return __awaiter(this, void 0, void 0, function () {
        var look;
        return __generator(this, function (_a) {
            switch (_a.label) {
                case 0:
                    look = function () { return ({ signature: String(watch.version), ready: false, hasList: true }); };
                    return [4 /*yield*/, (0, settle_1.settle)(watch, { look: look, graceMs: GRACE_MS.calm, restlessMs: 400, signal: signal })];
                case 1:
                    _a.sent();
                    return [2 /*return*/];
            }
        });
    });
}
var sameWords = function (a, b) { return (0, text_1.collapse)(a).toLowerCase() === (0, text_1.collapse)(b).toLowerCase(); };
function choose(watch, element, text, signal) {
    return __awaiter(this, void 0, void 0, function () {
        var find, option_1, _i, _a, name_1, optionIn, option;
        return __generator(this, function (_b) {
            switch (_b.label) {
                case 0:
                    if (!(element instanceof HTMLSelectElement)) return [3 /*break*/, 2];
                    find = function () { return __spreadArray([], element.options, true).find(function (one) { return sameWords(one.label, text); }); };
                    return [4 /*yield*/, (0, settle_1.waitFor)(watch, find, GRACE_MS.optional, signal)];
                case 1:
                    option_1 = _b.sent();
                    if (!option_1)
                        return [2 /*return*/, "it has no such option (it has ".concat(__spreadArray([], element.options, true).slice(0, 8)
                                .map(function (one) { return "\"".concat(one.label, "\""); })
                                .join(', '), ")")];
                    option_1.selected = true;
                    for (_i = 0, _a = ['input', 'change']; _i < _a.length; _i++) {
                        name_1 = _a[_i];
                        element.dispatchEvent(new Event(name_1, { bubbles: true, composed: true }));
                    }
                    return [2 /*return*/, null];
                case 2:
                    optionIn = function (root) {
                        return __spreadArray([], (0, tree_1.drawnElements)(root), true).findLast(function (one) { return one.matches(OPTIONS) && sameWords((0, text_1.textOf)(one), text) && !(0, tree_1.isHidden)(one); });
                    };
                    if (!optionIn(element))
                        (0, press_1.press)(element);
                    return [4 /*yield*/, (0, settle_1.waitFor)(watch, function () { var _a; return (_a = optionIn(element)) !== null && _a !== void 0 ? _a : optionIn(document.body); }, GRACE_MS.required, signal)];
                case 3:
                    option = _b.sent();
                    if (option)
                        (0, press_1.press)(option);
                    return [2 /*return*/, option ? null : 'no such option appeared'];
            }
        });
    });
}
function scroll(element) {
    element === null || element === void 0 ? void 0 : element.scrollIntoView({ block: 'center', behavior: 'instant' });
    var isPane = element && element.scrollHeight > element.clientHeight + 4;
    if (!element || isPane)
        scroller_1.Scroller.around(element).step(Infinity, true);
}
function findElement(watch, step, signal) {
    return __awaiter(this, void 0, void 0, function () {
        var all, usable, required, found, hidden;
        return __generator(this, function (_a) {
            switch (_a.label) {
                case 0:
                    all = function () { return (0, select_1.selectElements)(document, step.select); };
                    usable = function () {
                        return document.readyState === 'loading' ? undefined : all().find(function (one) { return !(0, tree_1.isHidden)(one) && !(0, disabled_1.isDisabled)(one); });
                    };
                    required = step.do === 'wait' ? settle_1.DEADLINE_MS : GRACE_MS.required;
                    return [4 /*yield*/, (0, settle_1.waitFor)(watch, usable, step.optional ? GRACE_MS.optional : required, signal)];
                case 1:
                    found = _a.sent();
                    if (found)
                        return [2 /*return*/, found];
                    hidden = step.optional || step.do === 'wait' ? undefined : all().find(function (one) { return !(0, disabled_1.isDisabled)(one); });
                    return [2 /*return*/, hidden !== null && hidden !== void 0 ? hidden : (all().length ? 'the element stayed disabled or hidden' : 'no element matches')];
            }
        });
    });
}
/** Does one step. Gives the reason if it could not; an optional step that lacks its element has none. */
function doStep(watch, step, signal) {
    return __awaiter(this, void 0, void 0, function () {
        var element, _a, target, text, _b;
        var _c, _d, _e, _f, _g;
        return __generator(this, function (_h) {
            switch (_h.label) {
                case 0:
                    if (!step.select) return [3 /*break*/, 2];
                    return [4 /*yield*/, findElement(watch, step, signal)];
                case 1:
                    _a = _h.sent();
                    return [3 /*break*/, 3];
                case 2:
                    _a = undefined;
                    _h.label = 3;
                case 3:
                    element = _a;
                    if (typeof element === 'string')
                        return [2 /*return*/, step.optional ? null : element];
                    target = (_c = element !== null && element !== void 0 ? element : document.activeElement) !== null && _c !== void 0 ? _c : document.body;
                    text = (_d = step.text) !== null && _d !== void 0 ? _d : '';
                    (0, settle_1.beforeAction)(watch);
                    _b = step.do;
                    switch (_b) {
                        case 'click': return [3 /*break*/, 4];
                        case 'type': return [3 /*break*/, 5];
                        case 'choose': return [3 /*break*/, 6];
                        case 'press': return [3 /*break*/, 7];
                        case 'hover': return [3 /*break*/, 8];
                        case 'scroll': return [3 /*break*/, 9];
                        case 'wait': return [3 /*break*/, 10];
                    }
                    return [3 /*break*/, 12];
                case 4:
                    (0, press_1.press)(target);
                    return [2 /*return*/, null];
                case 5: return [2 /*return*/, (0, keyboard_1.typeText)(target, text) ? null : 'the element does not take text'];
                case 6: return [2 /*return*/, choose(watch, target, text, signal)];
                case 7:
                    (0, keyboard_1.pressKey)(target, (_f = (_e = step.key) !== null && _e !== void 0 ? _e : step.text) !== null && _f !== void 0 ? _f : 'Enter');
                    return [2 /*return*/, null];
                case 8:
                    (0, press_1.hover)(target);
                    return [2 /*return*/, null];
                case 9:
                    scroll(element);
                    return [2 /*return*/, null];
                case 10: return [4 /*yield*/, (0, async_1.sleep)((_g = step.ms) !== null && _g !== void 0 ? _g : 0, signal)];
                case 11:
                    _h.sent();
                    return [2 /*return*/, null];
                case 12: return [2 /*return*/];
            }
        });
    });
}
