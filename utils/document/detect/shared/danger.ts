import { wordsOf } from '../../../core/words';
import { isCommand, namesChange } from '../../../model/harm/actions';
import { reasonNotToPage, type Target } from '../../../model/harm/policy';
import { textOf } from '../../dom/text';

const anyOf = (list: string): string => list.trim().replace(/\s*,\s*/g, '|');

const SPACED_ACTIONS = anyOf(`
  buy, purchase, pay, payment, check ?out, (?:place|confirm|complete|submit|cancel) (?:my |your |the )?order,
  order now, book now, place bid, donate, add to (?:my )?(?:cart|basket|bag), delete, remove, erase, discard,
  clear (?:all|cart|history), empty (?:cart|basket|trash), deactivate, (?:close|cancel) (?:my )?(?:account|subscription),
  log ?(?:out|off), sign ?(?:out|off), (?:un)?subscribe,
  kaufen, bezahlen, (?:jetzt|zahlungspflichtig|kostenpflichtig) bestellen, zur kasse, zur zahlung, in den warenkorb,
  löschen, entfernen, abmelden, ausloggen, abonnieren, abbestellen, kündigen,
  acheter, payer, paiement, commander, ajouter au panier, supprimer, déconnexion, déconnecter, (?:dés)?abonner,
  comprar, pagar, pago, pagamento, finalizar (?:compra|pedido), (?:añadir|agregar) al? (?:la )?(?:carrito|cesta),
  adicionar ao carrinho, eliminar, borrar, excluir, apagar, remover, cerrar sesión, terminar sessão, sair,
  suscrib[ií]r(?:se|me|te)?, suscríbete, assinar,
  acquista, compra, paga, aggiungi al carrello, elimina, rimuovi, cancella, esci, disconnetti, iscriviti, abbonati,
  kopen, betalen, afrekenen, in winkelwagen, verwijder(?:en)?, uitloggen, afmelden, abonneren,
  köp, køb, kjøp, betala?, radera, ta bort, slett?, logg?a? u[td], kirjaudu ulos, poista, osta,
  kup, zapłać, do koszyka, usuń, wyloguj, subskrybuj, koupit, do košíku, smazat, odhlásit,
  satın al, sepete ekle, sil, çıkış, abone ol, beli, bayar, hapus, keluar, mua ngay, thanh toán, xóa, đăng xuất,
  купить, оплатить, оформить заказ, в корзину, удалить, выйти, выход, подписаться, отписаться, купити, видалити, вийти,
  شراء, اشتر, ادفع, حذف, الخروج, خروج, اشترك, מחק, התנתק, खरीदें, हटाएं, लॉग आउट`);
const UNSPACED_ACTIONS = anyOf(`
  购买, 購買, 支付, 付款, 结算, 結帳, 购物车, 購物車, 删除, 刪除, 退出, 注销, 登出, 订阅, 訂閱,
  購入, 注文する, 注文を確定, カートに, 削除, ログアウト, 退会, 購読, 구매, 결제, 장바구니, 삭제, 로그아웃, 구독, 탈퇴,
  ซื้อ, ชำระเงิน, ออกจากระบบ`);
const ACTION_WORDS = new RegExp(`(?<!\\p{L})(?:${SPACED_ACTIONS})(?!\\p{L})|${UNSPACED_ACTIONS}`, 'iu');
const ACTION_NAMES = /\b(?:delete|trash|log ?out|sign ?out|add to (?:cart|basket|bag)|buy now|(?:un)?subscribe)\b/;

const METHOD_ATTRIBUTE = /^(?:data-(?:turbo-|ajax-|http-|request-)?|up-)method$/;
const METHOD_IN_NAME = /^(?:data-)?(?:hx|ic)-(post|put|patch|delete)(?:-to|-from)?$/;
const METHODS = /^(?:get|post|put|patch|delete)$/;
const CONFIRM_ATTRIBUTE = /(?:^|[-:])confirm(?:ation)?(?:$|-(?:message|text|title))/;
const CLICK_HANDLER = /^(?:onclick|href|(?:@|v-on:|x-on:|ng-)click.*)$/;

const HAS_STATE = '[aria-pressed], [aria-checked], [role=switch], [role=checkbox], [role=menuitemcheckbox]';
const SENT_BY_SCRIPT = '[data-remote=true], [data-ajax=true], [hx-swap=none]';
const CANCELS_CLICK = /return\s+false|preventDefault|^\s*return\s+[\w$.]+\(/;
// Such a handler still shows the link's page.
const SHOWS_PAGE = /open|pop|show|view|zoom|location|track|push/i;
const CALLED = /[\w$]+(?=\s*\()/g;
const TOOLTIPS = ['aria-label', 'title', 'alt', 'data-original-title', 'data-bs-original-title', 'data-tooltip'];

function methodOf(control: Element): string | undefined {
  for (const { name, value } of control.attributes) {
    const method = METHOD_ATTRIBUTE.test(name) ? value.toLowerCase() : METHOD_IN_NAME.exec(name)?.[1];
    if (method && METHODS.test(method)) return method;
  }
  return undefined;
}

const asksConfirmation = (control: Element): boolean =>
  [...control.attributes].some(
    ({ name, value }) =>
      (CONFIRM_ATTRIBUTE.test(name) && value !== 'false') ||
      (CLICK_HANDLER.test(name) && /confirm\w*\s*\(/i.test(value)),
  );

export const namesAction = (label: string): boolean => ACTION_WORDS.test(label);

function hasActionLabel(control: Element): boolean {
  const read = (...names: string[]): string => names.map((name) => control.getAttribute(name) ?? '').join(' ');
  const pictured = control.querySelector('img')?.getAttribute('alt') ?? '';
  return (
    namesAction(`${textOf(control)} ${pictured} ${read('aria-label', 'title', 'value', 'alt')}`) ||
    ACTION_NAMES.test(wordsOf(read('class', 'id', 'name')).join(' '))
  );
}

/** What a link's markup says of whether it works as a control. Without words, it is known by its tooltip or script. */
function workingsOf(control: Element): Pick<Target, 'isSwitch' | 'isScriptedIcon'> {
  const handler = control.getAttribute('onclick') ?? '';
  const takesClick = CANCELS_CLICK.test(handler) && !SHOWS_PAGE.test(handler.replace(/'[^']*'|"[^"]*"/g, ''));
  const isIcon = !/[\p{L}\p{N}]/u.test(control.textContent ?? '');
  // A picture's words are a title, such as "Run Lola Run".
  const isPicture = isIcon && control.querySelector('img') !== null;
  const parts = isIcon && !isPicture ? [control, ...control.children] : [];
  const tooltips = parts.flatMap((part) => TOOLTIPS.flatMap((name) => part.getAttribute(name) ?? []));
  const callsChange = takesClick && (handler.match(CALLED) ?? []).some(namesChange);
  return {
    isSwitch: control.matches(HAS_STATE) || callsChange || tooltips.some(isCommand),
    isScriptedIcon: isIcon && !isPicture && (takesClick || control.matches(SENT_BY_SCRIPT)),
  };
}

function addressOf(control: Element): string | null | undefined {
  const submits = control.matches('button:not([type=button]), input[type=submit], input[type=image]');
  const action = submits && (control.getAttribute('formaction') ?? control.closest('form')?.getAttribute('action'));
  return control.getAttribute('href') ?? (action || control.getAttribute('hx-post'));
}

/** What a control's markup says about the effect of pressing it. */
export function targetOf(element: Element, pageUrl = element.baseURI): Target {
  const control = element.closest('a, button') ?? element;
  return {
    url: addressOf(control),
    pageUrl,
    method: methodOf(control),
    asksConfirmation: asksConfirmation(control),
    isButton: control.getAttribute('role') === 'button',
    hasActionLabel: hasActionLabel(control),
    ...workingsOf(control),
  };
}

/** Whether this must not be pressed, however much it looks like a pager. */
export const isDangerous = (element: Element, pageUrl?: string): boolean =>
  reasonNotToPage(targetOf(element, pageUrl)) !== undefined;
