// TRUE and FALSE as Excel saves them in its own language, and the words for yes and no.
import { type LocalSpelling, onlyInterpretation } from "./spelling.js";

const YES =
  /^(?:WAHR|VRAI|VERDADEI?RO|VERO|WAAR|PRA[VW]DA|SAN[DNT]|TOSI|IGAZ|DOGRU|ADEVARAT|CERT|TOENE|[ИІ]СТИНА|ΑΛΗΘ[ΕΗ]Σ|JA|OUI|SIM?|TAK|ANO|KYLLA|IGEN|EVET|DA|ДА|ΝΑΙ|是|はい|예)$/;
const NO =
  /^(?:FALS(?:CH|O|KT?)?|FAUX|ONWAAR|FAŁSZ|NEPRAVDA|USANN|EPATOSI|HAMIS|YANLIS|VAAR|ЛОЖЬ|ХИБНІСТЬ|ΨΕΥΔ[ΕΗ]Σ|NE(?:IN?|[EJM])?|NON|NAO|NIE|NU|EI|HAYIR|НЕТ|ΟΧΙ|否|いいえ|아니[요오])$/;

export const BOOLEAN_SPELLING: LocalSpelling = {
  interpret(text) {
    const word = text.normalize("NFD").replace(/\p{M}/gu, "").normalize().toUpperCase();
    return YES.test(word) ? onlyInterpretation("true") : NO.test(word) ? onlyInterpretation("false") : undefined;
  },
};
