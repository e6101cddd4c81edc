// SPDX-License-Identifier: MIT
// What each code of each ROM looks like, model-labelled from dots. For those in data/dots the
// driver's tables play no part, so that a mistake in them shows on the tests' glass.
#include "support/rom_labels.h"

#include <map>
#include <string>

namespace lcdtest {
namespace {

constexpr char32_t kNoCharacter = U'�';
constexpr int kFirstCode = 0x10;

// clang-format off
const std::map<std::string_view, std::u32string_view> kLabels{
    {"a00",
     U"���������������� !\"#$%&'()*+,-./0123456789:;<=>?"
     U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¥]^_`abcdefghijklmno"
     U"pqrstuvwxyz{|}→←��������������������������������"
     U"�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
     U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°αäβεμσρ�√��ˣ¢Ⱡñö��θ∞ΩüΣπ��千万円÷�█"},
    {"a02",
     U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼ !\"#$%&'()*+,-./0123456789:;<=>?"
     U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmno"
     U"pqrstuvwxyz{|}~⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
     U"⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
     U"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"},
    {"st7066-0b",
     U"±≡��������≈∫��²³ !\"#$%&'()*+,-./0123456789:;<=>?"
     U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmno"
     U"pqrstuvwxyz{|}~�ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿"
     U"áíóú¢£¥�ƒ¡ÃãÕõØø˙¨°�´½¼×÷≤≥«»≠√¯��∞�↵↑↓→←����·®©"
     U"™†§¶ΓΔΘΛΞΠΣ�ΦΨΩαβγδεζηθικλμνξπρστυχψω▼▶◀��������"},
    {"cyrillic",
     U"���������������� !\"#$%&'()*+,-./0123456789:;<=>?"
     U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[�]^_`abcdefghijklmno"
     U"pqrstuvwxyz���↵���������������������������������"
     U"БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя«»���¿ƒ£"
     U"���������↑↓�����ДЦЩдфцщ���éç�🔔��¼⅓½¾���������§¶█"},
    {"ascii",
     U"���������������� !\"#$%&'()*+,-./0123456789:;<=>?"
     U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[�]^_`abcdefghijklmno"
     U"pqrstuvwxyz�������������������������������������"
     U"������������������������������������������������"
     U"������������������������������������������������"},
    {"us2066",
     U"™†§¶ΓΔΘΛΞΠΣ�ΦΨΩα !\"#$%&'()*+,-./0123456789:;<=>?"
     U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmno"
     U"pqrstuvwxyz{|}→←ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿"
     U"�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
     U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟáíóú¢£¥�ƒ¡ÃãÕõØø˙¨°�´½¼×÷≥≤«»≠√¯"},
    {"ks0073",
     U"▶◀⏫⏬«»↖↗↙↘▲▼↵^�� !\"#¤%&'()*+,-./0123456789:;<=>?"
     U"¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmno"
     U"pqrstuvwxyzäöñüà°¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤μ♪♬🔔♥◆���“”��αεδ∞"
     U"@£$¥èéùìòÇ�Øø�ÅåΔ¢ΦτλΩπψΣΘΞ●ÆæßÉΓΛΠ�_ÈÊêçğŞşİı~�"
     U"�����ƒ█������·↑→↓←ÁÍÓÚÝáíóúýÔôŮůČĚŘŠŽčěřšž[\\]{|}"},
};

/// Characters that five dots by seven cannot tell apart, with spaces between the groups.
constexpr std::u32string_view kAlike =
    U"AАΑ BВΒ CС EЕΕ HНΗ IІΙ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥҮ ZΖ aа bЬ cс eе hһ iі jј oоο pр "
    U"sѕ vν xх yу ËЁ ëё ÏЇ ïї óό ÐĐ ΓГ ΠП ΦФØ кκ µμ βß θΘ Ⱡ£ ･· █■ øφ ♬♫ '’ -–−";
// clang-format on

} // namespace

char32_t romLabel(std::string_view rom, int code) {
    const char32_t label = kLabels.at(rom).at(code - kFirstCode);
    return label != kNoCharacter ? label : 0xe000 + code;
}

bool lookAlike(char32_t a, char32_t b) {
    const auto group = [](char32_t c) { return kAlike.rfind(U' ', kAlike.find(c)); };
    return a == b || (a != U' ' && b != U' ' && kAlike.find(a) != kAlike.npos &&
                      kAlike.find(b) != kAlike.npos && group(a) == group(b));
}

} // namespace lcdtest
