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
exports.messageOf = exports.InputError = void 0;
/** A fault in what the user gave us. Its message is shown as it is. */
var InputError = /** @class */ (function (_super) {
    __extends(InputError, _super);
    function InputError() {
        var _this = _super !== null && _super.apply(this, arguments) || this;
        _this.name = 'InputError';
        return _this;
    }
    return InputError;
}(Error));
exports.InputError = InputError;
var messageOf = function (error) { return (error instanceof Error ? error.message : String(error)); };
exports.messageOf = messageOf;
