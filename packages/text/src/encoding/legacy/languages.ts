// The spelling of the languages that are written in Latin letters, as far as it tells their encodings apart.

/**
 * A language's letters beyond ASCII, the spellings that it does not have, with V for a vowel and C for a consonant,
 * and how much rarer its files are than those of the others.
 */
export type LanguageRules = readonly [letters: string, misspelling: string, rarity?: number];

export const VOWELS = "aeiouyà-æè-ïò-öø-ýÿœāăąēėęěīįıőūůűųơư";

const CARONS = "(?<=[^rnl])(?<=C)[šž](?!V)|(?<=[rnl])[šž](?!V|[kćč])|^š(?!V|[klmptvč])|^ž(?!V|[dlm])";
const INSULAR = "^ð|(?<=C)(?<![rfg])ð|[cqwz]|V.*C.*ý(?![rð]|s[it])|y.*ý|[aou]j(?![aóöáu])|ðe(?![iyfl]|ss)|ðaj|ð.*o$";
const CZECHOSLOVAK = `[qwx]|V.*C.*(?<!v)ý(?!$|ch|[mš])|${CARONS}`;
/** Few Portuguese words end in ã, and very many Romanian ones in ă, which is the same byte. */
const BEFORE_FINAL_TILDE =
  "[çhu]|(?:ir|le|ro|^[ií]|is|xa|ai)m|ti|^.|^an|[cr]an|por|[etv]el|vil|^d?iv|rist|[tn]ant|tup|dad|rf|^cl|cr|^ir|pe|tes";
/** A Turkish ı has only a or ı in the syllables next to it. */
const DISHARMONY = "[eiouöü][^aeıiouöü]+ı|ı[^aeıiouöü]+[eiuöü]";

export const GERMAN: LanguageRules = ["äöüßé", "^ß|(?<=C)ß"];
export const ESTONIAN: LanguageRules = ["äõöüšž", `[cqwxyz]|õ$|õf|^[^õ]*V[^õ]*[fd]õ|${CARONS}`, 0.5];

export const WESTERN = {
  french: [
    "àâæçéèêëîïôœùûüÿ",
    "[àù].|(?<!o)ù|(?<=[ae])è|è(?!C{1,3}u?e|s$)|ç(?![aouâô])|(?<!V)[ëïÿ]|(?<!a)ÿ$|[âô](?!C)|iê|ê(?![clmnpqrtv])|î(?![clmnt])|û(?![clmnrt]|$)|(?<![drm])û$|(?<!^c?)æ|(?<!^|^[cf])œ(?!u|il)|œ(?![uidsnlt])|[êîû].*[aouy]$|[êîâûè].*[kwj]|[kwz].*[êîâû]|[âîû].*[âîû]",
  ],
  spanish: ["áéíóúüñ", "ñ(?!V)|(?<=C)ñ|[áéíóú].*[áéíóú]"],
  portuguese: [
    "àáâãçéêíóôõúü",
    `ã(?![oe]|s?$|i[bmn]|zi)|(?<!${BEFORE_FINAL_TILDE})ã$|õ(?!e)|ç(?![aouáãâóõôú])|.à|à[^sq]|â(?![mn])|ê(?![mnslx]|$|ve)|[mn]iê$|[kwy].*[êãâ]|[êãâ].*[kwy]`,
  ],
  italian: ["àèéìòóù", "[àèìòù].|(?<=[aeo])[èìòù]|uè|[áéó].*[àèìòù]|[kwy].*[ìù]"],
  catalan: [
    "àçéèíïóòúü",
    "[àèò](?![iu])V|(?<=[aeo])[èò]|(?<!V)ï|ç(?![aouàóòú]|$)|[àéèíóòú].*[àéèíóòú]|[kwy](?<!ny)|^è[^ptxm]|(?<=i)è(?!n[ct])|zè|èz|èi(?!c|a|em|eu)",
    0.5,
  ],
  german: GERMAN,
  dutch: ["éëïöü", "(?<!V)[ëï]"],
  nordic: [
    "åäæöøéü",
    "(?<=[ao])[æø]|(?<=[eiuy])æ(?![rn])|(?<=[ei])ø(?![rysn])|[äö].*[æø]|[æø].*[äö]|[æø][ao]|øu|pø[ei]|øi$|[æø]e(?![dgnrst]|$)|[dt]øe(?![nt])",
  ],
  gaelic: ["àáèéìíòóùú", "[jkqvwxyz]|[àèìòù].*[áéíóú]|[áéíóú].*[àèìòù]|V.*C.*[àèìòù]", 1],
  icelandic: ["áðéíóúýþæö", `${INSULAR}|þ(?!V|[rvj])|(?<=[aeouy])þ|[aeiou][æý]`, 0.5],
  faroese: ["áðíóúýæø", `${INSULAR}|(?<=V)[øæý]|ø[aáeiíouý]|ý$`, 1],
  estonian: ESTONIAN,
  albanian: ["çë", "w|ai|ienë|(?<=C)ç(?!V)", 0.5],
  // Slavic names keep these letters in Western text.
  borrowed: ["šžáéíóúýäöü", `${CARONS}|ý.`, 0.4],
} satisfies Record<string, LanguageRules>;

export const CENTRAL = {
  polish: ["ąćęłńóśźż", "^[ąęń]|[ćńśź]V|(?<=[aeouy])[ąę]|[ąę]V|[qvx]|(?<=C)ń"],
  czech: ["áčďéěíňóřšťúůýž", `(?<![bdfmnptv])ě|ěV|^ů|(?<=V)ů|(?<=C)[řň](?!V)|(?<=C)(?<!C[rl])č(?!V)|${CZECHOSLOVAK}`],
  slovak: ["áäčďéíĺľňóôŕšťúýž", `(?<=C)[ňľ](?!V)|(?<=C)(?<!C[rl])č(?!V)|[ĺŕ](?<!C.)|[ĺŕ](?!C)|${CZECHOSLOVAK}`, 0.25],
  hungarian: ["áéíóöőúüű", "[qwx]|őe|[ao][őű]"],
  croatian: ["čćđšž", `(?<=C)(?<!Cr)[čćđ](?!V)|[ćđ](?!V|[nk]|$)|đ$|[qwxy]|${CARONS}`, 0.25],
  romanian: ["ăâîşţ", "ăo|[kqwy]|(?<=.)(?<!^[nr]e)î.|(?<=C)(?<!r)[şţ](?!V)|^[şţ]$"],
} satisfies Record<string, LanguageRules>;

export const TURKISH: LanguageRules = [
  "âçğıîöşüû",
  `(?<![aeıiouöü])ğ|[qwx]|[aeiou]ı|ı[aeiou]|^[şğ]$|(?<![ghkl])â|î.|(?<![kl])û|${DISHARMONY}|[aeiou]{2}ğ|[aı]ğ[ei]|[ei]ğ[au]|[öü]ğ[aı]|ğ[fjks]|[ei]ğ$|^şC|^C{2}.*ğ|ğ.*(?:nn|ng)|ş.*(?:nn|ei)|Cskı|ch|(?<=C)(?<![nrl])ç(?!V)`,
];
export const LATVIAN: LanguageRules = ["āčēģīķļņšūž", `[qwxy]|(?<=V)[āēīū]|[āēīū]V|(?<=C)[čģķļņ](?!V|š)|${CARONS}`];
export const LITHUANIAN: LanguageRules = ["ąčęėįšųūž", `[qwx]|(?<=[aeou])[ąęėįųū]|ųV|(?<=C)č(?!V)|${CARONS}`];
export const VIETNAMESE: LanguageRules = [
  "àáâăèéêíóôơùúưđ\u0300\u0301\u0303\u0309\u0323",
  "[fjwz]|V[b-df-hj-np-tv-xđ]+V",
];
