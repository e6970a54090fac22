// The words of contact and legal pages, in the common languages.

const anyOf = (words: string, flags = 'iu'): RegExp => new RegExp(`(?<!\\p{L})(?:${words})`, flags);

export const CONTACT_PAGE = anyOf(
  'conta[ck]?t|kontakt|get.in.touch|reach.us|find.us|nous.joindre|coordonn[ée]es|yhteys|kapcsolat|[iİ]leti[sş]im|контакт|επικοινων|お問い?合わ?せ|联系|聯絡|문의',
);
export const LEGAL_PAGE = anyOf(
  'impressum|imprint|legal|mentions|l[ée]gales|colofon|colophon|anbieterkenn|site.notice|会社概要|特定商取引',
);
export const ABOUT_PAGE = anyOf(
  'about|(?:ü|ue?)ber.uns|[àa].propos|qui.sommes|chi.siamo|qui[ée]nes.somos|sobre.n[oó]s|over.ons|om.oss?|o.nas|о нас|关于',
);
export const PRIVACY_PAGE = anyOf('privac|datenschutz|confidentialit|terms|agb(?!\\p{L})');

export const WEBSITE = anyOf(
  'web ?(?:site|seite|page)|home ?page|sit(?:e|io|o) (?:web|internet)|internet|web(?!\\p{L})|visit site',
);

export const PHONE_LABEL = anyOf(
  '(?:t[eé]l[eé](?:ph|f)[oó]+n\\p{L}*|(?:t[eé]l|tlf|tfno?|phone|ph|fon|call|ring|mobile?|m[oó]vil|cell|handy|hotline|zentrale|switchboard|appelez|rufen|anrufen|bel|ll[áa]m[ae]nos|chiamaci|ligue|zadzwoń|puh|puhelin|тел|телефон|τηλ)(?!\\p{L})|[tp](?=\\s*[:.]?\\s*$))|電話|电话|전화|[☎📞✆]',
);
export const FAX_LABEL =
  /(?<!hali|fair|col)fax|faks|t[ée]l[ée]copie|facsimile|факс|φαξ|传真|傳真|ファ[ック]|팩스|📠|(?<!\p{L})f\s*[:.]?\s*$/iu;
/** What other long numbers are called. */
export const OTHER_NUMBER = anyOf(
  '(?:order|vat|ust|uid|tva|iva|btw|iban|bic|blz|konto|account|sire[nt]|hr[ab]|kvk|cvr|org\\.? ?nr|[cn]if|nip|tax|steuer\\p{L}*|reg|registration|company (?:no|number)|charity|isbn|ean|sku|ref|invoice|bestell\\p{L}*|id|code|pin)(?!\\p{L})',
);

/** Begins what a page says of someone else: who built or hosts it, or who supervises the firm. */
export const THIRD_PARTY = anyOf(
  [
    '(?:design(?:ed)?|site|website|built|made|created|developed|powered|hosted|theme|photos?|crafted)(?: with \\S+)? by(?!\\p{L})',
    '(?:web ?design|design|umsetzung|realis(?:ierung|ation)|gestaltung|programmierung|konzept(?:ion)?|réalisation|conception|création|diseño(?: web)?|hosting|host|hébergement|credits?)(?: ?:| (?:von|durch|par|por|door|du site)(?!\\p{L}))',
    '(?:erstellt|realisiert|gehostet|réalisé|conçu|créé|hébergé|realizzato|diseñado|desarrollado|gemaakt) (?:von|bei|durch|par|da|por|door)(?!\\p{L})',
    '(?:wykonana|wykonane|stworzona) przez|(?:realizacja|wykonanie) ?:',
    'hébergeur|hoster|hosting (?:provider|company)|web ?(?:agency|agentur)|agence web',
    '\\p{L}*aufsichtsbehörde|\\p{L}*beauftragte|zuständige kammer|\\p{L}*schlichtungsstelle|\\p{L}*haftpflicht|bildnachweis',
    'supervisory authority|information commissioner|data protection (?:authority|officer|commission)|ombudsman|regulated by',
    'cnil|médiateur|autorité de contrôle|garante per|autoriteit persoonsgegevens|agencia española de protección',
  ].join('|'),
  'giu',
);
/** The same for a heading of a legal page, or a line by itself there. */
export const THIRD_PARTY_HEADING =
  /^[^\n]{0,30}(?:design|hosting|hébergement|realis|réalisation|umsetzung|gestaltung|credits|kammer|aufsicht|versicherung|complaints)[^\n@\d]{0,30}$/gimu;
