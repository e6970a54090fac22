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
exports.jsonLdOf = jsonLdOf;
var text_1 = require("../dom/text");
var class_names_1 = require("./class-names");
// These describe the site, and are the same on all its pages.
var ABOUT_THE_SITE = /^(?:WebSite|WebPage|BreadcrumbList|SiteNavigationElement|SearchAction|ImageObject|WP\w+)$/;
var PUBLISHERS = /^(?:Organization|Corporation|Person)$/;
var PLUMBING = /^@|^(?:potentialAction|mainEntityOfPage|isPartOf|breadcrumb)$/;
var DEEPEST = 4;
var isThing = function (value) {
    return typeof value === 'object' && value !== null && !Array.isArray(value);
};
var isOfType = function (thing, types) {
    return [thing['@type']].flat().every(function (type) { return types.test(String(type)); });
};
function thingsIn(value) {
    if (Array.isArray(value))
        return value.flatMap(thingsIn);
    if (!isThing(value))
        return [];
    if (value['@graph'])
        return thingsIn(value['@graph']);
    return isOfType(value, ABOUT_THE_SITE) ? thingsIn(value.mainEntity) : [value];
}
function parsed(script) {
    try {
        // Sites often leave line breaks inside strings, which JSON forbids.
        return JSON.parse(script.textContent.replace(/[\n\r\t]/g, ' '));
    }
    catch (_a) {
        return null;
    }
}
function flatten(value, path, into) {
    var _a;
    if (Array.isArray(value))
        for (var _i = 0, value_1 = value; _i < value_1.length; _i++) {
            var item = value_1[_i];
            flatten(item, path, into);
        }
    else if (isThing(value)) {
        if (path.length >= DEEPEST)
            return;
        for (var _b = 0, _c = Object.entries(value); _b < _c.length; _b++) {
            var _d = _c[_b], key = _d[0], inner = _d[1];
            // An author's name is the author.
            var step = path.length && (key === 'name' || key === '@value') ? [] : [(0, class_names_1.wordsOf)(key).join(' ') || key];
            if (!PLUMBING.test(key) || key === '@value')
                flatten(inner, __spreadArray(__spreadArray([], path, true), step, true), into);
        }
    }
    else if (value !== null && value !== '') {
        var name_1 = path.join(' ');
        var text = (0, text_1.collapse)(String(value)).replace(/^https?:\/\/schema\.org\//, '');
        into.set(name_1, __spreadArray(__spreadArray([], ((_a = into.get(name_1)) !== null && _a !== void 0 ? _a : []), true), [text], false));
    }
}
/** What a page's JSON-LD says about its subject, under readable names such as "offers price". */
function jsonLdOf(doc) {
    var _a, _b;
    var things = __spreadArray([], doc.querySelectorAll('script[type="application/ld+json" i]'), true).map(parsed).flatMap(thingsIn);
    var heading = (0, text_1.collapse)((_b = (_a = doc.querySelector('h1')) === null || _a === void 0 ? void 0 : _a.textContent) !== null && _b !== void 0 ? _b : '');
    var subjects = things.filter(function (thing) { return !isOfType(thing, PUBLISHERS) || thing.name === heading; });
    var values = new Map();
    for (var _i = 0, subjects_1 = subjects; _i < subjects_1.length; _i++) {
        var thing = subjects_1[_i];
        flatten(thing, [], values);
    }
    return __spreadArray([], values, true).map(function (_a) {
        var name = _a[0], texts = _a[1];
        return [name, __spreadArray([], new Set(texts), true).join(', ')];
    });
}
