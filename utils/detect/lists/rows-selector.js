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
Object.defineProperty(exports, "__esModule", { value: true });
exports.rowsSelector = rowsSelector;
var select_1 = require("../../dom/select");
var css_1 = require("../css");
var measures_1 = require("../measures");
var MOST_ANCHORS = 8;
/** Ways to tell records from their other siblings by what is inside them. */
function refinements(heads) {
    var _a, _b;
    var first = heads[0];
    var inside = __spreadArray([], first.querySelectorAll('*'), true).slice(0, 30);
    var parts = __spreadArray([], new Set(__spreadArray(__spreadArray([], inside.flatMap(css_1.stableSelectors), true), inside.map(css_1.tagOf), true)), true);
    var cells = first.localName === 'tr' ? [':has(> td)', ':has(> td + td)', ':has(> td):not(:has(> [colspan]))'] : [];
    var sample = (0, measures_1.sampleOf)(heads, 20);
    var shared = __spreadArray(__spreadArray([], cells, true), parts.map(function (part) { return ":has(".concat(part, ")"); }), true).filter(function (test) {
        return sample.every(function (head) { return head.matches(test); });
    });
    var stranger = __spreadArray([], ((_b = (_a = first.parentElement) === null || _a === void 0 ? void 0 : _a.children) !== null && _b !== void 0 ? _b : []), true).find(function (at) { return at.localName === first.localName && !heads.includes(at); });
    var unlike = stranger ? (0, css_1.stableSelectors)(stranger).map(function (selector) { return ":not(".concat(selector, ")"); }) : [];
    return __spreadArray(__spreadArray(__spreadArray([], shared.slice(0, 10), true), unlike, true), [
        ':not([hidden])',
        ':not(:first-child)',
        ':not(:last-child)',
        ':not(:first-child, :last-child)',
    ], false);
}
function waysToAll(heads) {
    var first, tag, forAll, chain, top, tagsBelow, anchors, below, named, _i, named_1, own, _a, _b, prefix, _c, _d, own, _e, below_1, prefix, container, refined, _f, refined_1, own, _g, _h, prefix, _j, _k, own, _l, _m, prefix, _o, _p, own;
    return __generator(this, function (_q) {
        switch (_q.label) {
            case 0:
                first = heads[0];
                tag = (0, css_1.tagOf)(first);
                forAll = function (selectors) {
                    return selectors.filter(function (selector) { return heads.every(function (head) { return head.matches(selector); }); });
                };
                chain = (0, css_1.ancestry)(first);
                top = chain.findIndex(function (at, depth) { return depth > 0 && at.contains(heads.at(-1)); });
                tagsBelow = function (depth) {
                    return chain
                        .slice(1, depth)
                        .map(function (at) { return "".concat((0, css_1.tagOf)(at), " > "); })
                        .reverse()
                        .join('');
                };
                anchors = chain
                    .flatMap(function (at, depth) {
                    return depth > 0
                        ? (0, css_1.anchorSelectors)(at)
                            .slice(0, 2)
                            .map(function (anchor) { return ({ anchor: anchor, depth: depth }); })
                        : [];
                })
                    .slice(0, MOST_ANCHORS);
                below = anchors.map(function (_a) {
                    var anchor = _a.anchor, depth = _a.depth;
                    return "".concat(anchor, " > ").concat(tagsBelow(depth));
                });
                named = forAll((0, css_1.stableSelectors)(first));
                _i = 0, named_1 = named;
                _q.label = 1;
            case 1:
                if (!(_i < named_1.length)) return [3 /*break*/, 6];
                own = named_1[_i];
                _a = 0, _b = __spreadArray(__spreadArray([], anchors
                    .slice(0, 2)
                    .filter(function (_a) {
                    var depth = _a.depth;
                    return depth <= top + 1;
                })
                    .map(function (_a) {
                    var anchor = _a.anchor;
                    return "".concat(anchor, " ");
                }), true), [
                    '',
                ], false);
                _q.label = 2;
            case 2:
                if (!(_a < _b.length)) return [3 /*break*/, 5];
                prefix = _b[_a];
                return [4 /*yield*/, prefix + own];
            case 3:
                _q.sent();
                _q.label = 4;
            case 4:
                _a++;
                return [3 /*break*/, 2];
            case 5:
                _i++;
                return [3 /*break*/, 1];
            case 6:
                _c = 0, _d = __spreadArray(__spreadArray([], named, true), [tag], false);
                _q.label = 7;
            case 7:
                if (!(_c < _d.length)) return [3 /*break*/, 12];
                own = _d[_c];
                _e = 0, below_1 = below;
                _q.label = 8;
            case 8:
                if (!(_e < below_1.length)) return [3 /*break*/, 11];
                prefix = below_1[_e];
                return [4 /*yield*/, prefix + own];
            case 9:
                _q.sent();
                _q.label = 10;
            case 10:
                _e++;
                return [3 /*break*/, 8];
            case 11:
                _c++;
                return [3 /*break*/, 7];
            case 12:
                container = top > 0 ? "".concat((0, css_1.uniqueSelector)(chain[top]).split(' >>> ').at(-1), " > ").concat(tagsBelow(top)) : '';
                refined = refinements(heads).map(function (test) { var _a; return ((_a = named[0]) !== null && _a !== void 0 ? _a : tag) + test; });
                _f = 0, refined_1 = refined;
                _q.label = 13;
            case 13:
                if (!(_f < refined_1.length)) return [3 /*break*/, 18];
                own = refined_1[_f];
                _g = 0, _h = below.slice(0, 4);
                _q.label = 14;
            case 14:
                if (!(_g < _h.length)) return [3 /*break*/, 17];
                prefix = _h[_g];
                return [4 /*yield*/, prefix + own];
            case 15:
                _q.sent();
                _q.label = 16;
            case 16:
                _g++;
                return [3 /*break*/, 14];
            case 17:
                _f++;
                return [3 /*break*/, 13];
            case 18:
                _j = 0, _k = forAll((0, css_1.weakSelectors)(first));
                _q.label = 19;
            case 19:
                if (!(_j < _k.length)) return [3 /*break*/, 24];
                own = _k[_j];
                _l = 0, _m = ['', container];
                _q.label = 20;
            case 20:
                if (!(_l < _m.length)) return [3 /*break*/, 23];
                prefix = _m[_l];
                return [4 /*yield*/, prefix + own];
            case 21:
                _q.sent();
                _q.label = 22;
            case 22:
                _l++;
                return [3 /*break*/, 20];
            case 23:
                _j++;
                return [3 /*break*/, 19];
            case 24:
                _o = 0, _p = __spreadArray(__spreadArray(__spreadArray([], named, true), [tag], false), refined, true);
                _q.label = 25;
            case 25:
                if (!(_o < _p.length)) return [3 /*break*/, 28];
                own = _p[_o];
                return [4 /*yield*/, container + own];
            case 26:
                _q.sent();
                _q.label = 27;
            case 27:
                _o++;
                return [3 /*break*/, 25];
            case 28: return [2 /*return*/];
        }
    });
}
var sameElements = function (a, b) {
    return a.length === b.length && b.every(function (element, i) { return a[i] === element; });
};
/** Hosts of one kind each hold some of the records. */
function throughHosts(heads, hosts) {
    var prefix = selectorForAll(hosts);
    var inner = selectorInRoot(heads.filter(function (head) { return (0, css_1.hostAround)(head) === hosts[0]; }));
    return "".concat(prefix, " >>> ").concat(inner);
}
function selectorInRoot(heads) {
    var root = (0, css_1.rootOf)(heads[0]);
    // Hidden twins are left out of a detected list; a selector that also finds a few is better than a list of positions.
    for (var _i = 0, _a = waysToAll(heads); _i < _a.length; _i++) {
        var selector = _a[_i];
        if (sameElements(root.querySelectorAll(selector), heads))
            return selector;
    }
    return byPosition(heads);
}
/** The last resort: each parent, and the places of its children that are not records. */
function byPosition(heads) {
    var isHead = new Set(heads);
    var tag = (0, css_1.tagOf)(heads[0]);
    var parents = __spreadArray([], new Set(heads.map(function (head) { return head.parentNode; })), true);
    var parts = parents.map(function (parent) {
        var others = __spreadArray([], parent.children, true).flatMap(function (child, i) {
            return !isHead.has(child) && (0, css_1.tagOf)(child) === tag ? [":nth-child(".concat(i + 1, ")")] : [];
        });
        var own = others.length ? "".concat(tag, ":not(").concat(others.join(', '), ")") : tag;
        return parent.nodeType === 1
            ? "".concat((0, css_1.uniqueSelector)(parent)
                .split(' >>> ')
                .at(-1), " > ").concat(own)
            : "".concat(own, ":not(* > *)");
    });
    return parts.join(', ');
}
function selectorForAll(heads) {
    var hosts = __spreadArray([], new Set(heads.map(css_1.hostAround)), true).filter(function (host) { return host !== null; });
    if (!hosts.length)
        return selectorInRoot(heads);
    if (hosts.length > 1)
        return throughHosts(heads, hosts);
    var selector = "".concat((0, css_1.uniqueSelector)(hosts[0]), " >>> ").concat(selectorInRoot(heads));
    return (0, select_1.selectElements)(hosts[0].ownerDocument, selector).length ? selector : throughHosts(heads, hosts);
}
/** A selector that finds exactly these records, by what is likely to hold on the list's other pages. */
function rowsSelector(records) {
    if (!records.length)
        throw new RangeError('A selector needs at least one record');
    var select = selectorForAll(records.map(function (_a) {
        var head = _a[0];
        return head;
    }));
    return records.some(function (record) { return record.length > 1; }) ? { select: select, siblings: true } : select;
}
