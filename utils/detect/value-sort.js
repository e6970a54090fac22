"use strict";
var __makeTemplateObject = (this && this.__makeTemplateObject) || function (cooked, raw) {
    if (Object.defineProperty) { Object.defineProperty(cooked, "raw", { value: raw }); } else { cooked.raw = raw; }
    return cooked;
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.sortOf = sortOf;
var CURRENCY = String.raw(templateObject_1 || (templateObject_1 = __makeTemplateObject(["(?:[A-Z]{0,3}p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|RMB|CAD|AUD|INR|PLN|SEK|NOK|DKK|CZK|kr.?|z\u0142|K\u010D|Ft|lei|\u0440\u0443\u0431.?|\u0433\u0440\u043D|\u5143|\u5186|\uC6D0|Rs.?|Rp)"], ["(?:[A-Z]{0,3}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|RMB|CAD|AUD|INR|PLN|SEK|NOK|DKK|CZK|kr\\.?|z\u0142|K\u010D|Ft|lei|\u0440\u0443\u0431\\.?|\u0433\u0440\u043D|\u5143|\u5186|\uC6D0|Rs\\.?|Rp)"])));
var AMOUNT = String.raw(templateObject_2 || (templateObject_2 = __makeTemplateObject(["d[d.,' ]*-?"], ["\\d[\\d.,' ]*-?"])));
var PRICE = new RegExp("^[-\u2212+]?(?:".concat(CURRENCY, " ?").concat(AMOUNT, "|").concat(AMOUNT, " ?").concat(CURRENCY, ")$"), 'u');
var MONTH = String.raw(templateObject_3 || (templateObject_3 = __makeTemplateObject(["(?:jan|feb|f[e\u00E9]v|m[a\u00E4]r|apr|avr|abr|ma[yi]|jun|jul|jui|aug|ao[u\u00FB]|ago|sep|o[ck]t|nov|d[e\u00E9i][cz]|ene)p{L}{0,6}.?"], ["(?:jan|feb|f[e\u00E9]v|m[a\u00E4]r|apr|avr|abr|ma[yi]|jun|jul|jui|aug|ao[u\u00FB]|ago|sep|o[ck]t|nov|d[e\u00E9i][cz]|ene)\\p{L}{0,6}\\.?"])));
var DATE = new RegExp([
    String.raw(templateObject_4 || (templateObject_4 = __makeTemplateObject(["\bd{4}[-/.]dd?[-/.]dd?|\bdd?[-/.]dd?[-/.](?:d{4}|dd)\b|d+ ?[\u5E74\u6708] ?d+ ?[\u6708\u65E5]"], ["\\b\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\b\\d\\d?[-/.]\\d\\d?[-/.](?:\\d{4}|\\d\\d)\\b|\\d+ ?[\u5E74\u6708] ?\\d+ ?[\u6708\u65E5]"]))),
    String.raw(templateObject_5 || (templateObject_5 = __makeTemplateObject(["\bdd?(?:st|nd|rd|th|.)? (?:de )?", ",? (?:de )?d{2,4}|\b", " dd?(?:st|nd|rd|th)?,? d{4}"], ["\\b\\d\\d?(?:st|nd|rd|th|\\.)? (?:de )?", ",? (?:de )?\\d{2,4}|\\b", " \\d\\d?(?:st|nd|rd|th)?,? \\d{4}"])), MONTH, MONTH),
    String.raw(templateObject_6 || (templateObject_6 = __makeTemplateObject(["^", " dd?$|^dd? ", "$|d+ ?p{L}+ ago$|^(?:today|yesterday)\b"], ["^", " \\d\\d?$|^\\d\\d? ", "$|\\d+ ?\\p{L}+ ago$|^(?:today|yesterday)\\b"])), MONTH, MONTH),
].join('|'), 'iu');
var LONGEST_DATE = 45;
function sortOf(text) {
    if (text.length > LONGEST_DATE)
        return 'text';
    if (PRICE.test(text))
        return 'price';
    if (DATE.test(text))
        return 'date';
    return /^[-−+#(]?\d[\d.,' ]*[%kKM)]?$/.test(text) ? 'number' : 'text';
}
var templateObject_1, templateObject_2, templateObject_3, templateObject_4, templateObject_5, templateObject_6;
