"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.installHook = installHook;
var events_1 = require("./events");
var patch_1 = require("./patch");
var requests_1 = require("./requests");
var timers_1 = require("./timers");
/**
 * Runs in the page's own world, from its first moment, to report what the page is waiting for.
 * It only watches until told that a run drives this tab, and removes itself when told that none does.
 */
function installHook() {
    if (!document.dispatchEvent(new CustomEvent(events_1.HOOK_ORDER, { cancelable: true })))
        return;
    var installed = new AbortController();
    var signal = installed.signal;
    var driven = false;
    function obey(event) {
        // Tells a second copy that one is already here.
        event.preventDefault();
        var order = event.detail;
        if (order === 'release')
            installed.abort();
        if (order !== 'drive' || driven)
            return;
        driven = true;
        (0, timers_1.keepFramesComing)(signal);
        // A dialog would stop the page until someone answers. The answer is always no.
        (0, patch_1.patch)(window, 'alert', signal, function () { return undefined; });
        (0, patch_1.patch)(window, 'confirm', signal, function () { return false; });
        (0, patch_1.patch)(window, 'prompt', signal, function () { return null; });
    }
    (0, requests_1.watchRequests)(signal);
    (0, timers_1.watchTimers)(signal);
    document.addEventListener(events_1.HOOK_ORDER, obey, { signal: signal });
    window.addEventListener(events_1.HOOK_CLICK, function (event) {
        event.preventDefault();
        event.composedPath()[0].click();
    }, { signal: signal, capture: true });
}
