"use strict";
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
var __values = (this && this.__values) || function(o) {
    var s = typeof Symbol === "function" && Symbol.iterator, m = s && o[s], i = 0;
    if (m) return m.call(o);
    if (o && typeof o.length === "number") return {
        next: function () {
            if (o && i >= o.length) o = void 0;
            return { value: o && o[i++], done: !o };
        }
    };
    throw new TypeError(s ? "Object is not iterable." : "Symbol.iterator is not defined.");
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.anchorSelectors = exports.hostAround = exports.rootOf = exports.weakSelectors = exports.stableSelectors = exports.tagOf = exports.quoted = exports.escapeName = void 0;
exports.idSelector = idSelector;
exports.nthOfType = nthOfType;
exports.ancestry = ancestry;
exports.waysTo = waysTo;
exports.uniqueSelector = uniqueSelector;
var tree_1 = require("../dom/tree");
var class_names_1 = require("./class-names");
var NAMING_ATTRIBUTES = [
    'data-testid',
    'data-test',
    'data-qa',
    'data-cy',
    'itemprop',
    'data-field',
    'data-label',
    'col-id',
];
var DESCRIBING_ATTRIBUTES = ['name', 'rel', 'role', 'itemtype', 'slot'];
var escapeName = function (name) {
    return name.replace(/^-?\d|^-$|[^\w\u00a0-\uffff-]/g, function (match) {
        return /\d$/.test(match) ? "".concat(match.slice(0, -1), "\\3").concat(match.at(-1), " ") : "\\".concat(match);
    });
};
exports.escapeName = escapeName;
var quoted = function (value) { return "\"".concat(value.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\a '), "\""); };
exports.quoted = quoted;
var tagOf = function (element) { return (0, exports.escapeName)(element.localName); };
exports.tagOf = tagOf;
function idSelector(element) {
    var id = element.getAttribute('id');
    return id && !/\d{2}|[-_:]\d|^:/.test(id) && !(0, class_names_1.isGenerated)(id) ? ["#".concat((0, exports.escapeName)(id))] : [];
}
function byAttributes(element, names) {
    return names.flatMap(function (name) {
        var value = element.getAttribute(name);
        return value && !/\d{2}|[-_]\d+$/.test(value) ? ["".concat((0, exports.tagOf)(element), "[").concat(name, "=").concat((0, exports.quoted)(value), "]")] : [];
    });
}
var byClasses = function (element, test) {
    return __spreadArray([], element.classList, true).filter(test)
        .slice(0, 5)
        .map(function (name) { return "".concat((0, exports.tagOf)(element), ".").concat((0, exports.escapeName)(name)); });
};
/** Selectors that name an element by what it is, best first. */
var stableSelectors = function (element) { return __spreadArray(__spreadArray(__spreadArray([], byAttributes(element, NAMING_ATTRIBUTES), true), byClasses(element, class_names_1.isStable), true), byAttributes(element, DESCRIBING_ATTRIBUTES), true); };
exports.stableSelectors = stableSelectors;
/** Selectors by class names that are generated or only about looks. */
var weakSelectors = function (element) {
    return byClasses(element, function (name) { return !(0, class_names_1.isStable)(name) && !(0, class_names_1.isState)(name); });
};
exports.weakSelectors = weakSelectors;
function nthOfType(element) {
    var n = 1;
    for (var at = element.previousElementSibling; at; at = at.previousElementSibling) {
        if (at.localName === element.localName)
            n++;
    }
    return "".concat((0, exports.tagOf)(element), ":nth-of-type(").concat(n, ")");
}
/** The element and its ancestors inside one document or shadow root, nearest first. */
function ancestry(element) {
    var chain = [];
    for (var at = element; at; at = at.parentElement)
        chain.push(at);
    return chain;
}
var rootOf = function (element) { return element.getRootNode(); };
exports.rootOf = rootOf;
var hostAround = function (element) { return (0, tree_1.hostOf)(element.getRootNode()); };
exports.hostAround = hostAround;
var LANDMARKS = new Set('main article table nav header footer aside form body'.split(' '));
/** Selectors for an element that others can hang from. */
var anchorSelectors = function (element) { return __spreadArray(__spreadArray(__spreadArray([], idSelector(element), true), (0, exports.stableSelectors)(element), true), (LANDMARKS.has(element.localName) ? [element.localName] : []), true); };
exports.anchorSelectors = anchorSelectors;
/** Selectors for one element, from the most stable to its bare position, which always finds it alone. */
function waysTo(element, extra) {
    var own, chain, _i, _a, _b, depth, ancestor, _c, _d, anchor, _e, _f, selector, pathBelow, _g, _h, _j, depth, ancestor, _k, _l, anchor;
    if (extra === void 0) { extra = []; }
    return __generator(this, function (_m) {
        switch (_m.label) {
            case 0:
                own = __spreadArray(__spreadArray(__spreadArray([], idSelector(element), true), (0, exports.stableSelectors)(element), true), extra, true);
                return [5 /*yield**/, __values(own)];
            case 1:
                _m.sent();
                chain = ancestry(element);
                _i = 0, _a = chain.entries();
                _m.label = 2;
            case 2:
                if (!(_i < _a.length)) return [3 /*break*/, 9];
                _b = _a[_i], depth = _b[0], ancestor = _b[1];
                if (depth === 0)
                    return [3 /*break*/, 8];
                _c = 0, _d = (0, exports.anchorSelectors)(ancestor);
                _m.label = 3;
            case 3:
                if (!(_c < _d.length)) return [3 /*break*/, 8];
                anchor = _d[_c];
                _e = 0, _f = __spreadArray(__spreadArray([], own, true), [(0, exports.tagOf)(element)], false);
                _m.label = 4;
            case 4:
                if (!(_e < _f.length)) return [3 /*break*/, 7];
                selector = _f[_e];
                return [4 /*yield*/, "".concat(anchor, " ").concat(selector)];
            case 5:
                _m.sent();
                _m.label = 6;
            case 6:
                _e++;
                return [3 /*break*/, 4];
            case 7:
                _c++;
                return [3 /*break*/, 3];
            case 8:
                _i++;
                return [3 /*break*/, 2];
            case 9: return [4 /*yield*/, (0, exports.tagOf)(element)];
            case 10:
                _m.sent();
                return [5 /*yield**/, __values((0, exports.weakSelectors)(element))];
            case 11:
                _m.sent();
                pathBelow = function (depth) { return chain.slice(0, depth).map(nthOfType).reverse().join(' > '); };
                _g = 0, _h = chain.entries();
                _m.label = 12;
            case 12:
                if (!(_g < _h.length)) return [3 /*break*/, 17];
                _j = _h[_g], depth = _j[0], ancestor = _j[1];
                if (!(depth > 0)) return [3 /*break*/, 16];
                _k = 0, _l = (0, exports.anchorSelectors)(ancestor);
                _m.label = 13;
            case 13:
                if (!(_k < _l.length)) return [3 /*break*/, 16];
                anchor = _l[_k];
                return [4 /*yield*/, "".concat(anchor, " > ").concat(pathBelow(depth))];
            case 14:
                _m.sent();
                _m.label = 15;
            case 15:
                _k++;
                return [3 /*break*/, 13];
            case 16:
                _g++;
                return [3 /*break*/, 12];
            case 17: 
            // A shadow root has no `:root`, so its top is told by having no parent.
            return [4 /*yield*/, pathBelow(chain.length).replace(/^\S+/, '$&:not(* > *)')];
            case 18:
                // A shadow root has no `:root`, so its top is told by having no parent.
                _m.sent();
                return [2 /*return*/];
        }
    });
}
/** The first selector that finds this element and no other, through shadow roots. */
function uniqueSelector(element, extra) {
    if (extra === void 0) { extra = []; }
    var root = (0, exports.rootOf)(element);
    var host = (0, exports.hostAround)(element);
    var chosen = '';
    for (var _i = 0, _a = waysTo(element, extra); _i < _a.length; _i++) {
        chosen = _a[_i];
        var found = root.querySelectorAll(chosen);
        if (found.length === 1 && found[0] === element)
            break;
    }
    return host ? "".concat(uniqueSelector(host), " >>> ").concat(chosen) : chosen;
}
