"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.navigationTiming = void 0;
exports.documentInfo = documentInfo;
var hash_1 = require("../hash");
var id = (0, hash_1.randomId)();
var navigationTiming = function () {
    return performance.getEntriesByType('navigation')[0];
};
exports.navigationTiming = navigationTiming;
function documentInfo() {
    var _a, _b;
    var timing = (0, exports.navigationTiming)();
    return {
        id: id,
        url: location.href,
        status: (_a = timing === null || timing === void 0 ? void 0 : timing.responseStatus) !== null && _a !== void 0 ? _a : 0,
        loadedUrl: (_b = timing === null || timing === void 0 ? void 0 : timing.name) !== null && _b !== void 0 ? _b : location.href,
        redirected: Boolean(timing === null || timing === void 0 ? void 0 : timing.redirectCount),
    };
}
