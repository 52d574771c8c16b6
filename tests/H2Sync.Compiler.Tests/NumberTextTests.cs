using System.Globalization;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Tests;

public class NumberTextTests
{
    [Fact]
    public void Digits_and_points_are_read_as_the_runtime_reads_them()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100_000; trial++)
        {
            string text = new(random.GetItems("0123456789.".AsSpan(), random.Next(20)));
            bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double wanted);

            Assert.Equal((text, isNumber, wanted), (text, NumberText.TryParse(text, out double read), read));
        }
    }
}
