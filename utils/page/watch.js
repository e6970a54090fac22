"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.isStatic = exports.PageWatch = void 0;
var tree_1 = require("../dom/tree");
var activity_1 = require("./activity");
var answers_1 = require("./answers");
var events_1 = require("./hook/events");
/** Everything that is known about a live page as time passes. One for each document. */
var PageWatch = /** @class */ (function () {
    function PageWatch() {
        var _this = this;
        this.activity = new activity_1.Activity();
        this.answers = new answers_1.Answers();
        /** Rises with every change to the DOM. */
        this.version = 0;
        this.observed = new WeakSet();
        this.observer = new MutationObserver(function (mutations) { return _this.noteMutations(mutations); });
        /** An observer does not see into shadow roots, so each one that holds records is added. */
        this.observe = function (root) {
            if (_this.observed.has(root))
                return;
            _this.observed.add(root);
            _this.observer.observe(root, { subtree: true, childList: true, characterData: true, attributes: true });
        };
    }
    PageWatch.prototype.start = function () {
        var _this = this;
        if (this.listening)
            return;
        this.listening = new AbortController();
        var signal = this.listening.signal;
        var ring = this.activity.bell.ring;
        this.activity.onAnswer = function (url, json) { return _this.answers.add(url, json); };
        this.observe(document);
        document.addEventListener(events_1.HOOK_REPORT, function (event) { return _this.noteReport(event); }, { signal: signal });
        for (var _i = 0, _a = ['readystatechange', 'visibilitychange']; _i < _a.length; _i++) {
            var name_1 = _a[_i];
            document.addEventListener(name_1, ring, { signal: signal });
        }
        window.addEventListener('beforeunload', function () { return (_this.leavingSince = performance.now()); }, { signal: signal });
        window.addEventListener('pageshow', function () { return (_this.leavingSince = undefined); }, { signal: signal });
        window.addEventListener('click', function (event) { return event.isTrusted && (_this.turn = undefined); }, { signal: signal, capture: true });
    };
    /** Leaves the page as it was found. */
    PageWatch.prototype.stop = function () {
        var _a;
        this.order('release');
        (_a = this.listening) === null || _a === void 0 ? void 0 : _a.abort();
        this.listening = undefined;
        this.observer.disconnect();
        this.activity.forget();
        this.observed = new WeakSet();
    };
    PageWatch.prototype.order = function (order) {
        document.dispatchEvent(new CustomEvent(events_1.HOOK_ORDER, { detail: order }));
    };
    PageWatch.prototype.noteReport = function (event) {
        try {
            this.activity.note(JSON.parse(event.detail));
        }
        catch (_a) {
            // The page can send this event too.
        }
    };
    PageWatch.prototype.noteMutations = function (mutations) {
        var _a;
        this.version++;
        var parsed = document.readyState !== 'loading';
        for (var _i = 0, mutations_1 = mutations; _i < mutations_1.length; _i++) {
            var _b = mutations_1[_i], target = _b.target, addedNodes = _b.addedNodes;
            (_a = this.onMutation) === null || _a === void 0 ? void 0 : _a.call(this, target);
            for (var _c = 0, _d = parsed ? addedNodes : []; _c < _d.length; _c++) {
                var node = _d[_c];
                // Only a script made by code is async by default; one from markup has run already or never will.
                var script = (0, tree_1.isElement)(node) && node.localName === 'script' ? node : null;
                if ((script === null || script === void 0 ? void 0 : script.src) && script.async && !script.hasAttribute('async'))
                    this.activity.noteScript(script);
            }
        }
        if (parsed)
            this.activity.bell.ring();
    };
    return PageWatch;
}());
exports.PageWatch = PageWatch;
/** With no script, a page cannot change after it is parsed. */
var isStatic = function (doc) {
    if (doc === void 0) { doc = document; }
    return !doc.querySelector('script:not([type*="json"], [type*="template"]), [onload], [onerror], [onscroll], meta[http-equiv="refresh" i]');
};
exports.isStatic = isStatic;
