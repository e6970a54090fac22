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
exports.noteDocument = exports.isDriven = void 0;
exports.watchTab = watchTab;
exports.unwatchTab = unwatchTab;
exports.setNetworkWatched = setNetworkWatched;
exports.listenToTabs = listenToTabs;
var browser_1 = require("wxt/browser");
var async_1 = require("../async");
var PAGE_TYPES = /html|xml|^text\/plain|json|^$/i;
var driven = new Map();
var isDriven = function (tabId) { return driven.has(tabId); };
exports.isDriven = isDriven;
var noteDocument = function (tabId) { var _a; return (_a = driven.get(tabId)) === null || _a === void 0 ? void 0 : _a.bell.ring(); };
exports.noteDocument = noteDocument;
function watchTab(tabId) {
    var events = { bell: new async_1.Bell(), navigations: new Map(), closed: false };
    driven.set(tabId, events);
    return events;
}
function unwatchTab(tabId) {
    driven.delete(tabId);
}
function note(details, navigation) {
    var events = driven.get(details.tabId);
    events === null || events === void 0 ? void 0 : events.navigations.set(details.frameId, navigation);
    events === null || events === void 0 ? void 0 : events.bell.ring();
}
function onHeaders(details) {
    var _a, _b;
    var header = function (name) { var _a, _b; return (_b = (_a = details.responseHeaders) === null || _a === void 0 ? void 0 : _a.find(function (one) { return one.name.toLowerCase() === name; })) === null || _b === void 0 ? void 0 : _b.value; };
    var url = details.url, status = details.statusCode;
    var location = status >= 300 && status < 400 && header('location');
    if (location)
        return note(details, { url: URL.canParse(location, url) ? new URL(location, url).href : url });
    var saved = /^attachment/i.test((_a = header('content-disposition')) !== null && _a !== void 0 ? _a : '');
    var isFile = status < 300 && (saved || status === 204 || !PAGE_TYPES.test((_b = header('content-type')) !== null && _b !== void 0 ? _b : ''));
    note(details, { url: url, status: status, retryAfter: header('retry-after'), isFile: isFile });
}
function onError(details) {
    var _a;
    var known = (_a = driven.get(details.tabId)) === null || _a === void 0 ? void 0 : _a.navigations.get(details.frameId);
    // A navigation is "aborted" whenever another one replaces it.
    if (!/ABORTED/.test(details.error))
        note(details, __assign(__assign({}, known), { url: details.url, error: details.error }));
}
/** The browser ties these listeners to the access that Gleaner has when they are added, so each run adds them anew. */
function setNetworkWatched(wanted) {
    var _a = browser_1.browser.webRequest, onHeadersReceived = _a.onHeadersReceived, onErrorOccurred = _a.onErrorOccurred;
    onHeadersReceived.removeListener(onHeaders);
    onErrorOccurred.removeListener(onError);
    if (!wanted)
        return;
    var filter = {
        urls: ['http://*/*', 'https://*/*'],
        types: ['main_frame', 'sub_frame'],
    };
    onHeadersReceived.addListener(onHeaders, filter, ['responseHeaders']);
    onErrorOccurred.addListener(onError, filter);
}
function listenToTabs() {
    browser_1.browser.tabs.onUpdated.addListener(exports.noteDocument);
    browser_1.browser.tabs.onRemoved.addListener(function (tabId) {
        var events = driven.get(tabId);
        if (events)
            events.closed = true;
        events === null || events === void 0 ? void 0 : events.bell.ring();
    });
}
