using System.Text;
using H2Sync.Compiler.Binding;
using static H2Sync.Compiler.Tests.Models;

namespace H2Sync.Compiler.Tests;

public class SavedFileTests
{
    private static readonly string Ring = File.ReadAllText(Repository.DesignCase("ring.h2net"));

    public static TheoryData<int, bool> Encodings { get; } = new()
    {
        { 65001, true }, { 1200, true }, { 1200, false }, { 1201, true }, { 1201, false },
        { 12000, true }, { 12000, false }, { 12001, true }, { 1252, false },
    };

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Any_encoding_gives_the_same_text_and_can_be_written_back(int codePage, bool withMark)
    {
        string text = Ring.Replace("n1", "größe").Replace("-f", "–f");
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        Assert.Equal(text, SourceFile.Decode("ring.h2net", bytes).Text);
        Assert.Equal(bytes, TextDecoder.EncodeLike(bytes, text));
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("    ", "\t")]
    [InlineData(" ", "\u00A0")]
    [InlineData(" ", "\u202F")]
    [InlineData("-", "\u2212")]
    [InlineData("]\n", "];\n")]
    [InlineData(" {\n", "\n{\n")]
    [InlineData("// Six", "\uFEFF% \uFFFD 😀 Six")]
    [InlineData("    graph cycle", "%{\n    graph star\n  %{\n  %}\n    gamma = 1\n%}\n\u200Bgraph cycle")]
    public void The_way_a_model_was_typed_does_not_change_it(string clean, string typed) =>
        Assert.Equal(Show(ModelOf(Ring)), Show(ModelOf(Ring.Replace(clean, typed))));

    [Fact]
    public void Names_may_be_Greek_or_accented() =>
        Assert.Equal(6, ModelOf(Network("let ω0 = 0; let Δe\u0301 = 6; node α = Cart(1); gamma = Δe\u0301 + ω0")).Settings.Gamma);

    [Theory]
    [InlineData("let gr«\uFFFD»e = 1\nlet x = 2", "wrong encoding")]
    [InlineData("l«\0»e\0t\0 \0", "UTF-16")]
    [InlineData("PK\u0003\u0004\u0014«\0»", "workbook")]
    public void Damage_from_an_earlier_decoding_is_named(string text, string words) => AssertOne(text, "H2S001", words);

    [Fact]
    public void A_stray_byte_does_not_garble_the_rest_of_UTF8() =>
        Assert.Equal("größe caf\uFFFD ", SourceFile.Decode("t.csv", [.. "größe caf"u8, 0xE9, 0x20]).Text);

    [Theory]
    [InlineData("süd", "su\u0308d")]
    [InlineData("su\u0308d", "süd")]
    public void An_accent_that_is_spelt_in_two_ways_is_named(string declared, string used) =>
        AssertOne($"let {declared} = 1; let x = «{used}»", "H2S101", "an accent is a separate character");

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_culture_changes_neither_numbers_nor_messages(string culture)
    {
        string text = Network("node c[i in -2..-1] = Cart(1.5); node t from \"t.csv\" = Cart; link c[-3] -- t[1]; gamma = -0.5");
        string Outcome()
        {
            BoundFile file = Bind(text, ("t.csv", "ID,MASS\n1,2.5"));
            return string.Join(
                "\n",
                [.. file.Diagnostics, .. file.Networks[0].NodeGroups.Select(group => group.NodeNames[0] + Invariant.Exact(group.Arguments[0]))]);
        }

        string expected = Outcome();
        using var scope = new CultureScope(culture);
        Assert.Equal(expected, Outcome());
        Assert.Contains("c[-2]1.5", expected);
    }

    [Fact]
    public void Positions_count_every_kind_of_line_end() =>
        Assert.EndsWith("model.h2net(4,9): error H2S101: 'y' is not declared", Assert.Single(Bind("\r\n\r// 😀\nlet x = y").Diagnostics).ToString());
}
