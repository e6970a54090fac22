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
Object.defineProperty(exports, "__esModule", { value: true });
exports.identify = identify;
var address_1 = require("../dom/address");
var text_1 = require("../dom/text");
var tree_1 = require("../dom/tree");
var hash_1 = require("../hash");
var urls_1 = require("../urls");
var PASSING_TIME = /\b\d+ ?(?:s|secs?|seconds?|m|mins?|minutes?|h|hours?) (?:ago|left)\b|\bjust now\b|\b(?:\d+[dhm] ?)+\d+s\b/gi;
var LOADING_WORDS = /^(?:(?:loading|please wait|chargement|cargando|carregando|caricamento|laden|lädt|wird geladen|загрузка|加载中|正在加载|読み込み中|로딩 ?중)(?: \p{L}+){0,2}[\s.…]*)+$/iu;
var LOADING_CLASS = /skeleton|shimmer|placeholder|animate-pulse|(?:^|[\s_-])loading(?:$|\s)/i;
var UNREAD = new Set(['script', 'style', 'template', 'noscript']);
var saysLoading = function (element) { var _a; return element.getAttribute('aria-busy') === 'true' || LOADING_CLASS.test((_a = element.getAttribute('class')) !== null && _a !== void 0 ? _a : ''); };
/** Tells records apart without reading styles, since it runs on every change to a list. */
function identify(record, onShadowRoot) {
    var _a;
    var words = '';
    var marked = false;
    var links = [];
    var pictures = [];
    var visit = function (node) {
        var _a;
        if ((0, tree_1.isText)(node))
            words += node.data;
        if (!(0, tree_1.isElement)(node) || UNREAD.has(node.localName))
            return;
        var root = onShadowRoot && (0, tree_1.shadowOf)(node);
        if (root)
            onShadowRoot(root);
        if (node.hasAttributes()) {
            marked || (marked = saysLoading(node));
            var link = node.localName === 'a' && (0, address_1.linkTarget)(node);
            var picture = (0, address_1.pictureSource)(node);
            if (link)
                links.push((0, urls_1.withoutTracking)(link));
            if (picture)
                pictures.push(picture);
            if (node.localName === 'input' && node.type !== 'hidden') {
                pictures.push((_a = node.getAttribute('value')) !== null && _a !== void 0 ? _a : '');
            }
        }
        (0, tree_1.drawnNodes)(node).forEach(visit);
        words += ' ';
    };
    record.forEach(visit);
    var text = (0, text_1.collapse)(words);
    var id = (0, hash_1.hash)("".concat(links.length ? text.replace(PASSING_TIME, '') : text, " ").concat(links, " ").concat(text ? '' : pictures));
    var identity = { id: id, version: id + (0, hash_1.hash)(pictures.join()), link: links[0] };
    var wordless = !/[\p{L}\p{N}\p{Extended_Pictographic}]/u.test(text);
    if (links.length)
        return identity;
    if (LOADING_WORDS.test(text) || (wordless && marked && !pictures.length))
        return __assign(__assign({}, identity), { placeholder: 'loading' });
    if (/skeleton|shimmer/i.test((_a = record[0].getAttribute('class')) !== null && _a !== void 0 ? _a : ''))
        return __assign(__assign({}, identity), { placeholder: 'loading' });
    return wordless && !pictures.length ? __assign(__assign({}, identity), { placeholder: 'blank' }) : identity;
}
