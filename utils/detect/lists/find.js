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
exports.findList = findList;
var tree_1 = require("../../dom/tree");
var class_names_1 = require("../class-names");
var measures_1 = require("../measures");
var members_1 = require("./members");
var paths_1 = require("./paths");
var profile_1 = require("./profile");
var regions_1 = require("./regions");
// Position only settles ties: a notice or a pager above the list moves it.
var POSITION_WEIGHT = 0.05;
var MOST_PLACES = 30;
/** Every element at the end of the list's path of tags, likeliest first. */
function placesOf(body, shape) {
    var places = [{ container: body, likeness: 0 }];
    var _loop_1 = function (step) {
        places = places.flatMap(function (_a) {
            var container = _a.container, likeness = _a.likeness;
            return (0, paths_1.childrenTagged)(container, step.tag).map(function (child, index) { return ({
                container: child,
                likeness: likeness + (0, measures_1.overlap)((0, paths_1.marksOf)(child), step.marks) + (index === step.index ? POSITION_WEIGHT : 0),
            }); });
        });
    };
    for (var _i = 0, _a = shape.path; _i < _a.length; _i++) {
        var step = _a[_i];
        _loop_1(step);
    }
    return places.sort(function (a, b) { return b.likeness - a.likeness; }).slice(0, MOST_PLACES);
}
/** Where the layout around the list has changed, its records' class names still lead to it. */
function placesByName(doc, shape) {
    var last = shape.path.at(-1);
    var names = __spreadArray(__spreadArray([], shape.classes, true), shape.innerClasses, true);
    if (!last || !(names.length || last.marks.length))
        return [];
    return __spreadArray([], doc.getElementsByTagName(last.tag), true).filter(function (element) { return (last.marks.length || names.length > 1) && (0, measures_1.overlap)((0, paths_1.marksOf)(element), last.marks) >= 0.5; })
        .filter(function (element) { return (0, members_1.elementsAt)(element, shape).length; });
}
/** The pattern under this page's class names, when none of the old ones is left. */
function renamed(container, shape, profiler) {
    var elements = (0, members_1.elementsAt)(container, shape);
    var sample = (0, measures_1.sampleOf)(elements, 60);
    var keepsNames = function (element) {
        return shape.classes.length
            ? shape.classes.every(function (name) { return (0, class_names_1.classesOf)(element).includes(name); }) &&
                (!shape.innerClasses.length || (0, profile_1.classFit)(profiler(element), shape) > 0.5)
            : (0, profile_1.classFit)(profiler(element), shape) > 0.5;
    };
    if (shape.width || !(shape.classes.length + shape.innerClasses.length) || sample.some(keepsNames))
        return null;
    var fitOf = function (kind) { return (0, measures_1.mean)(kind, function (element) { return (0, profile_1.boneFit)(profiler(element), shape); }); };
    var best = (0, profile_1.kindsOf)(sample, profiler)
        .filter(function (kind) { return fitOf(kind) >= 0.6; })
        .filter(function (kind) { return shape.bones.length || kind.length > 1; })
        .sort(function (a, b) { return fitOf(b) * Math.sqrt(b.length) - fitOf(a) * Math.sqrt(a.length); })[0];
    return best ? __assign(__assign({}, shape), (0, profile_1.templateOf)(best, profiler)) : null;
}
/** A feed may put each batch in a container of its own, and a grid with one row may get more. */
function withTwins(container, pattern, heads, profiler) {
    var isDistinct = (0, class_names_1.classesOf)(container).length || pattern.classes.length || container.localName === 'tbody';
    if (!pattern.alone || !isDistinct || pattern.route.length)
        return heads;
    for (var _i = 0, _a = __spreadArray([], (0, tree_1.lineage)(container), true).slice(1, 3); _i < _a.length; _i++) {
        var above = _a[_i];
        var route = (0, paths_1.stepsTo)(container, above);
        if ((0, paths_1.childrenTagged)(above, route[0].tag).length < 2)
            continue;
        var more = (0, members_1.headsIn)(above, __assign(__assign({}, pattern), { route: route }), profiler);
        var parents = __spreadArray([], new Set(more.map(function (head) { var _a; return (_a = head.parentElement) !== null && _a !== void 0 ? _a : container; })), true);
        var areTwins = (0, measures_1.share)(parents, function (at) { return (0, measures_1.overlap)((0, paths_1.marksOf)(at), (0, paths_1.marksOf)(container)) === 1 && !(0, regions_1.isInFurniture)(at); }) === 1;
        if (more.length > heads.length && areTwins)
            return more;
    }
    return heads;
}
function recordsIn(container, shape, mayRename, profiler) {
    if ((0, tree_1.isHidden)(container) || (!shape.inFurniture && (0, regions_1.isInFurniture)(container)))
        return [];
    var pattern = (mayRename && renamed(container, shape, profiler)) || shape;
    var heads = (0, members_1.headsIn)(container, pattern, profiler);
    return heads.length ? (0, members_1.recordsFrom)(withTwins(container, pattern, heads, profiler), pattern) : [];
}
/** The same list on another page, or later on this one. Empty when it is not there. */
function findList(doc, shape) {
    var _a, _b, _c, _d, _e;
    if (!doc.body)
        return [];
    var profiler = (0, profile_1.cachedProfiler)();
    var places = placesOf(doc.body, shape);
    var best = places[0];
    var marks = (_b = (_a = shape.path.at(-1)) === null || _a === void 0 ? void 0 : _a.marks) !== null && _b !== void 0 ? _b : [];
    // When the list's own container is there and empty, alike records elsewhere are suggestions.
    var isCertain = best && marks.length > 0 && (0, measures_1.overlap)((0, paths_1.marksOf)(best.container), marks) === 1;
    var likely = places.filter(function (_a) {
        var likeness = _a.likeness;
        return likeness > best.likeness - (isCertain ? 0.5 : 1.5);
    });
    var found = likely
        .map(function (place) { return (__assign(__assign({}, place), { records: recordsIn(place.container, shape, true, profiler) })); })
        .filter(function (_a) {
        var records = _a.records;
        return records.length;
    })
        .map(function (place) {
        var fit = (0, measures_1.mean)((0, measures_1.sampleOf)(place.records, 5), function (_a) {
            var head = _a[0];
            return (0, profile_1.boneFit)(profiler(head), shape);
        });
        return __assign(__assign({}, place), { likeness: place.likeness + Math.round(fit * 3) / 3 });
    })
        .sort(function (a, b) { return b.likeness - a.likeness; });
    if (found[0] || isCertain)
        return (_d = (_c = found[0]) === null || _c === void 0 ? void 0 : _c.records) !== null && _d !== void 0 ? _d : [];
    var moved = placesByName(doc, shape).map(function (container) { return recordsIn(container, shape, false, profiler); });
    return (_e = moved.sort(function (a, b) { return b.length - a.length; })[0]) !== null && _e !== void 0 ? _e : [];
}
