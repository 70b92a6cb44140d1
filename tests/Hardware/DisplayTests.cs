using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Displays;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Tests.Hardware;

public class DisplayTests
{
    private static readonly DisplayWiring[] All =
    [
        new(DisplayKind.Lcd1602, new I2cPlace(1, 0x26)),
        new(DisplayKind.Lcd2004, new I2cPlace(1, 0x27)),
        new(DisplayKind.Ssd1306, new I2cPlace(1, 0x3C)),
        new(DisplayKind.Ht16k33, new I2cPlace(3, 0x70), Bay: "7"),
    ];

    [Theory]
    [InlineData("AUD", 250, "$2.50", " 2.50")]
    [InlineData("EUR", 1250, "€12.50", "12.50")]
    [InlineData("GBP", 5, "£0.05", " 0.05")]
    [InlineData("JPY", 600, "¥600", " 600")]
    [InlineData("KWD", 1250, "KWD1.250", "1.250")]
    [InlineData("INR", 12_000, "₹120.00", "120.0")]
    [InlineData("AUD", 12_345, "$123.45", "----")]
    public void Every_display_shows_the_price_in_its_currency_at_once(string currency, int price, string text, string digits)
    {
        using Bench bench = Showing(currency, price);
        Assert.All([0, 1, 2], display =>
            Assert.Equal("7" + text.PadLeft(All[display].Size.Columns - 1), bench.Street.Read(display)[0])
        );
        Assert.Equal([digits], bench.Street.Read(3));
    }

    [Theory]
    [InlineData("noisy")]
    [InlineData("reset")]
    public void A_garbled_display_heals_though_the_price_never_changes(string fault)
    {
        using Bench bench = Showing("EUR", 250);
        string[] before = Texts(bench);
        Array.ForEach(All, display => bench.Street.Inject(display.Place, EnumNames.Find<InjectedFault>(fault)!.Value));
        bench.Run(1);
        Assert.Empty(before.Intersect(Texts(bench)));
        bench.Run(30);
        Assert.Equal(before, Texts(bench));
    }

    [Fact]
    public void An_unplugged_display_is_named_and_comes_back()
    {
        using Bench bench = Showing("AUD", 250);
        string[] before = Texts(bench);
        bench.Street.Inject(All[1].Place, InjectedFault.Absent);
        bench.Run(35);
        Assert.Equal("i2c-1 0x27", Assert.Single(bench.Faults).Address);
        bench.Street.Inject(All[1].Place, InjectedFault.None);
        bench.Run(15);
        Assert.Equal(before, Texts(bench));
    }

    [Fact]
    public void A_clean_stop_leaves_no_price_lit()
    {
        Bench bench = Showing("AUD", 250);
        bench.Dispose();
        Assert.Equal(["Not in service", "Not in service", "Not in service", "----"], Texts(bench).Select(text => text.Trim()));
    }

    [Fact]
    public void Neighbours_at_one_price_share_a_line_and_the_rest_take_turns()
    {
        int?[] prices = [200, 200, null, 200, 215, 220, 225, 230];
        PostedBay[] bays =
        [
            .. prices
                .Select((price, i) => new PostedBay($"{i + 7}", price is null ? BayState.Taken : BayState.Free, price))
                .Reverse(),
        ];
        var pages = new PricePages(new DisplayFrame(Currency.Of("AUD"), [.. bays, new("15", BayState.Unknown, null)]), 16, 4);
        Assert.Equal(["7-10       $2.00", "11         $2.15", "12         $2.20", "13         $2.25"], pages.At(TimeSpan.Zero));
        Assert.Equal(["14         $2.30", "15            --"], pages.At(TimeSpan.FromSeconds(2))[..2]);
    }

    [Fact]
    public void The_oleds_glyphs_are_upright_and_whole() =>
        Assert.Equal([0x7E, 0x40, 0x40, 0x40, 0x40], Font.ColumnsOf('L').Select(column => column & 0x7E));

    private static string[] Texts(Bench bench) => [.. All.Select((_, display) => string.Concat(bench.Street.Read(display)))];

    private static Bench Showing(string currency, int price)
    {
        var bench = new Bench(new BoardWiring([], All));
        bench.Board.Show(new DisplayFrame(Currency.Of(currency), [new PostedBay("7", BayState.Free, price)]));
        bench.Run(0.05);
        return bench;
    }
}
