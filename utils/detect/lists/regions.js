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
exports.regionOf = regionOf;
exports.isInFurniture = isInFurniture;
var tree_1 = require("../../dom/tree");
var class_names_1 = require("../class-names");
var FURNITURE_ROLES = /^(?:navigation|menu|menubar|banner|contentinfo|complementary|tablist|search|toolbar)$/;
var FURNITURE_WORDS = new Set("nav navbar navigation subnav topnav menu menus megamenu submenu dropdown footer sidebar breadcrumb breadcrumbs pager\n  pagination paging filter filters facet facets refinement refinements carousel slider slideshow slick swiper owl\n  related recommended recommendations similar upsell crosssell cookie cookies consent social share toolbar tagcloud\n  skeleton skeletons placeholder shimmer".split(/\s+/));
// "has-sidebar" and "with-filters" describe the layout around the content.
var LAYOUT_WORDS = new Set('has with no without is and layout content results main enabled'.split(' '));
var MAIN_NAME = /^(?:main|content|main[-_]?content|content[-_]?main|primary|(?:search[-_]?)?results)$/i;
var isFurnitureName = function (name) {
    // A blog's posts carry their tags and categories as class names.
    if (/^(?:tag|category)-/.test(name))
        return false;
    var words = (0, class_names_1.wordsOf)(name);
    return words.some(function (word) { return FURNITURE_WORDS.has(word); }) && !words.some(function (word) { return LAYOUT_WORDS.has(word); });
};
var MOST_REMEMBERED = 5000;
var verdicts = new Map();
function regionByName(names) {
    var verdict = verdicts.get(names);
    if (verdict === undefined) {
        var list = names.split(/\s+/);
        verdict = list.some(isFurnitureName) ? 'suspect' : list.some(function (name) { return MAIN_NAME.test(name); }) ? 'main' : null;
        if (verdicts.size >= MOST_REMEMBERED)
            verdicts.clear();
        verdicts.set(names, verdict);
    }
    return verdict;
}
/** The part of the page that an element is in, given its parent's. */
function regionOf(element, around) {
    var _a, _b, _c;
    var tag = element.localName;
    var role = (_a = element.getAttribute('role')) !== null && _a !== void 0 ? _a : '';
    if (tag === 'main' || role === 'main')
        return 'main';
    if (around === 'furniture' || tag === 'body' || tag === 'html')
        return around;
    if (tag === 'nav' || tag === 'aside' || tag === 'footer' || FURNITURE_ROLES.test(role))
        return 'furniture';
    if (tag === 'header' && around !== 'main' && !element.closest('article, li'))
        return 'furniture';
    if (!element.hasAttributes())
        return around;
    if (element.getAttribute('aria-roledescription') === 'carousel')
        return 'furniture';
    var id = (_b = element.getAttribute('id')) !== null && _b !== void 0 ? _b : '';
    var named = id === 'header' ? 'suspect' : regionByName("".concat((_c = element.getAttribute('class')) !== null && _c !== void 0 ? _c : '', " ").concat(id));
    // Menus have their own "content".
    return named === 'main' && around === 'suspect' ? around : (named !== null && named !== void 0 ? named : around);
}
function isInFurniture(element) {
    var region = __spreadArray([], (0, tree_1.lineage)(element), true).reduceRight(function (around, at) { return regionOf(at, around); }, 'page');
    return region === 'furniture' || region === 'suspect';
}
