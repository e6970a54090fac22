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
exports.nameFields = nameFields;
var tree_1 = require("../../dom/tree");
var class_names_1 = require("../class-names");
var measures_1 = require("../measures");
var value_sort_1 = require("../value-sort");
var field_values_1 = require("./field-values");
var items_1 = require("./items");
// Words that describe markup, not content.
var EMPTY_WORDS = new Set("js item items card tile wrapper wrap container inner outer box block cell col column row content contents text txt\n  value field views view link btn button span div list grid info meta data left right top bottom main primary secondary\n  small large big bold strong muted inline el element component module widget default normal entry product post result\n  search listing styles style ui wp desktop mobile only sr icon the a b c s m l o p h ipc ips type body".split(/\s+/));
var LONG_FORMS = {
    desc: 'description',
    qty: 'quantity',
    cat: 'category',
    addr: 'address',
    img: 'picture',
    image: 'picture',
};
var LONG_TEXT = 80;
function nameIn(token) {
    if (!(0, class_names_1.isStable)(token))
        return;
    var words = (0, class_names_1.wordsOf)(token.replace(/--.*/, '').split('__').at(-1)).filter(function (word) { return !EMPTY_WORDS.has(word) && /^[a-z]{3,}$/.test(word); });
    return (words
        .slice(-2)
        .map(function (word) { return (Object.hasOwn(LONG_FORMS, word) ? LONG_FORMS[word] : word); })
        .join(' ') || undefined);
}
/** The elements that hold this value and little else, nearest first. */
function wrappersOf(element, record) {
    var wrappers = [];
    var length = element.textContent.trim().length;
    for (var _i = 0, _a = (0, tree_1.lineage)(element); _i < _a.length; _i++) {
        var at = _a[_i];
        if (record.length === 1 && at === record[0])
            break;
        if (wrappers.length > 3 || at.textContent.trim().length > length * 1.2 + 12)
            break;
        wrappers.push(at);
        if (record.includes(at))
            break;
    }
    return wrappers;
}
var fromMarkup = function (_a, read) {
    var wrappers = _a.wrappers;
    return (0, measures_1.commonest)(wrappers.map(function (elements) { return elements.map(read).find(Boolean); }));
};
var byMicrodata = function (clues) {
    return fromMarkup(clues, function (at) {
        var _a, _b;
        return (0, class_names_1.wordsOf)((_b = (_a = at.getAttribute('itemprop')) === null || _a === void 0 ? void 0 : _a.split(' ')[0]) !== null && _b !== void 0 ? _b : '')
            .join(' ')
            .replace(/^url$/, '');
    });
};
var byClass = function (clues) {
    return fromMarkup(clues, function (at) { var _a; return __spreadArray([(_a = at.getAttribute('data-testid')) !== null && _a !== void 0 ? _a : ''], at.classList, true).map(nameIn).find(Boolean); });
};
function bySort(_a) {
    var values = _a.values, wrappers = _a.wrappers;
    if ((0, measures_1.share)(wrappers, function (elements) { return elements.some(function (at) { return at.localName === 'time'; }); }) > 0.5)
        return 'date';
    var sort = (0, measures_1.commonest)(values.map(value_sort_1.sortOf));
    var isStruck = (0, measures_1.share)(wrappers, function (elements) { return elements.some(function (at) { return at.matches('del, s, strike'); }); }) > 0.5;
    return sort === 'price' && isStruck ? 'old price' : sort === 'text' ? undefined : sort;
}
function textName(clues) {
    var _a, _b, _c, _d, _e;
    var labels = clues.values.map(items_1.leadingLabel);
    var label = labels.length > 1 && labels.every(function (at) { return at === labels[0]; }) ? labels[0] : undefined;
    var sort = bySort(clues);
    var named = byClass(clues);
    var sorted = sort === 'number' || (sort && (named === null || named === void 0 ? void 0 : named.includes(sort))) ? undefined : sort;
    var plain = (0, measures_1.mean)(clues.values, function (value) { return value.length; }) > LONG_TEXT ? 'description' : 'text';
    return (_e = (_d = (_c = (_b = (_a = byMicrodata(clues)) !== null && _a !== void 0 ? _a : label) !== null && _b !== void 0 ? _b : sorted) !== null && _c !== void 0 ? _c : named) !== null && _d !== void 0 ? _d : sort) !== null && _e !== void 0 ? _e : plain;
}
/** How much a text looks like what its record is called. */
function titleness(_a, fields, rowCount) {
    var field = _a.field, values = _a.values, wrappers = _a.wrappers;
    if (field.kind !== 'text' || field.given || field.cells.size * 2 < rowCount)
        return 0;
    if ((0, measures_1.share)(values, function (value) { return (0, value_sort_1.sortOf)(value) === 'text'; }) < 0.5)
        return 0;
    var inside = function (selector) {
        return (0, measures_1.share)(wrappers, function (elements) { return elements.some(function (at) { return at.matches(selector); }); });
    };
    var isPerson = inside('[class*=author i], [class*=user i], [rel=author]') > 0.5;
    var isLinked = fields.some(function (other) { return other.kind === 'link' && (field.key === other.owner || field.key.startsWith("".concat(other.owner, "/"))); });
    var evidence = (0, measures_1.sum)([2 * inside('h1, h2, h3, h4, h5, h6, dt, [role=heading]'), 1.5 * inside('[class*=title i]'), Number(isLinked)], Number);
    var length = (0, measures_1.mean)(values, function (value) { return value.length; });
    return isPerson || length > 200
        ? 0
        : evidence * (new Set(values).size / values.length) * Math.min(1, length / 15 + 0.2);
}
function addressName(field, ownerName, isFirst) {
    if (field.given)
        return "".concat(field.given, " ").concat(field.kind);
    if (isFirst)
        return field.kind;
    return ownerName && !/^(?:text|number)\b/.test(ownerName) ? "".concat(ownerName, " ").concat(field.kind) : field.kind;
}
/** Names the new fields, each unlike the known columns and the others. */
function nameFields(fresh, known, records) {
    var _a, _b;
    var names = new Map(known.map(function (_a) {
        var key = _a.key, name = _a.name;
        return [key, name];
    }));
    var taken = new Set(known.map(function (_a) {
        var name = _a.name;
        return name.toLowerCase();
    }));
    var give = function (field, wanted) {
        var base = wanted.replace(/^[_\s]+/, '').slice(0, 150) || field.kind;
        var name = base;
        for (var n = 2; taken.has(name.toLowerCase()); n++)
            name = "".concat(base, " ").concat(n);
        taken.add(name.toLowerCase());
        names.set(field.key, name);
    };
    var texts = fresh
        .filter(function (field) { return field.kind === 'text'; })
        .map(function (field) { return ({
        field: field,
        values: (0, measures_1.sampleOf)((0, field_values_1.valuesOf)(field), 20),
        wrappers: (0, measures_1.sampleOf)(__spreadArray([], field.cells, true), 5).map(function (_a) {
            var row = _a[0], cell = _a[1];
            return wrappersOf(cell.element, records[row]);
        }),
    }); });
    for (var _i = 0, texts_1 = texts; _i < texts_1.length; _i++) {
        var field = texts_1[_i].field;
        if (field.given)
            give(field, field.given);
    }
    var worths = texts.map(function (clues) { return titleness(clues, fresh, records.length); });
    var title = known.length || Math.max.apply(Math, __spreadArray([0], worths, false)) < 0.3 ? undefined : texts[worths.indexOf(Math.max.apply(Math, worths))];
    if (title)
        give(title.field, (_a = byMicrodata(title)) !== null && _a !== void 0 ? _a : 'title');
    // The fullest column of a sort gets the plain name.
    for (var _c = 0, _d = texts.toSorted(function (a, b) { return b.field.cells.size - a.field.cells.size; }); _c < _d.length; _c++) {
        var clues = _d[_c];
        if (!names.has(clues.field.key))
            give(clues.field, textName(clues));
    }
    var isTitles = function (_a) {
        var owner = _a.owner;
        return Number(title !== undefined && "".concat(title.field.key, "/").startsWith("".concat(owner, "/")));
    };
    var addresses = fresh.filter(function (field) { return field.kind !== 'text'; });
    for (var _e = 0, _f = addresses.sort(function (a, b) { return isTitles(b) - isTitles(a) || b.cells.size - a.cells.size; }); _e < _f.length; _e++) {
        var field = _f[_e];
        var ownerName = names.get((_b = field.owner) !== null && _b !== void 0 ? _b : '');
        var isFirst = !taken.has(field.kind) &&
            (field.kind === 'picture' || !ownerName || isTitles(field) === 1 || addresses.length === 1);
        if (field.given && !ownerName && !taken.has(field.given.toLowerCase()) && field.kind === 'picture')
            give(field, field.given);
        else
            give(field, addressName(field, ownerName, isFirst));
    }
    return names;
}
