"use strict";
var __extends = (this && this.__extends) || (function () {
    var extendStatics = function (d, b) {
        extendStatics = Object.setPrototypeOf ||
            ({ __proto__: [] } instanceof Array && function (d, b) { d.__proto__ = b; }) ||
            function (d, b) { for (var p in b) if (Object.prototype.hasOwnProperty.call(b, p)) d[p] = b[p]; };
        return extendStatics(d, b);
    };
    return function (d, b) {
        if (typeof b !== "function" && b !== null)
            throw new TypeError("Class extends value " + String(b) + " is not a constructor or null");
        extendStatics(d, b);
        function __() { this.constructor = d; }
        d.prototype = b === null ? Object.create(b) : (__.prototype = b.prototype, new __());
    };
})();
Object.defineProperty(exports, "__esModule", { value: true });
exports.Halt = exports.OutOfScope = exports.VisitError = void 0;
exports.statusError = statusError;
var statuses_1 = require("./statuses");
/** One address could not be read. The run goes on. */
var VisitError = /** @class */ (function (_super) {
    __extends(VisitError, _super);
    function VisitError(message, fault) {
        if (fault === void 0) { fault = {}; }
        var _this = _super.call(this, message) || this;
        _this.fault = fault;
        return _this;
    }
    return VisitError;
}(Error));
exports.VisitError = VisitError;
/** The address leads outside what the run may read. */
var OutOfScope = /** @class */ (function (_super) {
    __extends(OutOfScope, _super);
    function OutOfScope() {
        return _super !== null && _super.apply(this, arguments) || this;
    }
    return OutOfScope;
}(Error));
exports.OutOfScope = OutOfScope;
/** The whole run has to stop, and can go on later from where it is. */
var Halt = /** @class */ (function (_super) {
    __extends(Halt, _super);
    function Halt(reason, message, url) {
        if (message === void 0) { message = ''; }
        var _this = _super.call(this, message) || this;
        _this.reason = reason;
        _this.url = url;
        return _this;
    }
    return Halt;
}(Error));
exports.Halt = Halt;
function statusError(status, url, retryAfter, what) {
    if (what === void 0) { what = 'the server'; }
    if (status === 401)
        return new Halt('login', "".concat(what, " answered 401"), url);
    var waitMs = (0, statuses_1.isRetryable)(status) ? (0, statuses_1.retryAfterMs)(retryAfter) : undefined;
    return new VisitError(status ? "".concat(what, " answered ").concat(status) : "".concat(what, " got no answer"), {
        retry: (0, statuses_1.isRetryable)(status),
        strained: status === 429 || waitMs !== undefined,
        waitMs: waitMs,
        status: status,
    });
}
