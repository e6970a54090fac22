"use strict";
// What an address says about a request. These only shorten or lengthen a wait; what the request then does decides.
Object.defineProperty(exports, "__esModule", { value: true });
exports.isOwnHost = void 0;
exports.requestKind = requestKind;
var word = function (words) { return new RegExp("(?:^|[^a-z])(?:".concat(words, ")(?:[^a-z]|$)"), 'i'); };
var TRACKING = word('analytics|beacon|telemetry|collect|pixel|pagead|adserver|ads?|adverts?|prebid|doubleclick|track(?:ing)?|rum|heartbeat|ping|log');
var LISTENING = word('(?:long)?-?poll(?:ing)?|comet|subscribe|listen|notifications|presence|keep-?alive|sse');
var PAGING = /(?:^|[?&"{,/_])(?:page(?:_?(?:no|num(?:ber)?|index))?|offset|cursor|after|start|skip|limit)"?[=:/]/i;
/** `paging` asks for a part of a list; `noise` reports on the visitor, fetches adverts or listens for news. */
function requestKind(url, body) {
    var name = url.hostname + url.pathname;
    // A tracker sends the page's address along, so only a plain number or cursor counts as paging there.
    var asksForPage = PAGING.test(url.pathname + url.search) || PAGING.test(body);
    if (TRACKING.test(name))
        return /[?&](?:page|offset)=\d+(?:&|$)/.test(url.search) ? 'unknown' : 'noise';
    if (LISTENING.test(name))
        return /[?&](?:page|offset)=/.test(url.search) ? 'unknown' : 'noise';
    return asksForPage ? 'paging' : 'unknown';
}
/** Hosts that share their last two labels are taken to have one owner. */
var isOwnHost = function (url) {
    return url.hostname.split('.').slice(-2).join() === location.hostname.split('.').slice(-2).join();
};
exports.isOwnHost = isOwnHost;
