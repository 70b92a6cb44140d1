using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Microsoft.Playwright;

namespace Kerbside.Tests.Workbench.Serving.Page;

/// <summary>How the page follows the street.</summary>
public class LiveTests
{
    [Fact]
    public async Task A_bay_taken_on_the_way_gives_place_to_the_next_where_the_driver_parks()
    {
        await using ServedTown town = await ServedTown.StartAsync(SignedTown.Create());
        await using Phone phone = await Phone.OpenAsync($"{town.Site.Url}?near=1");

        // The tap is real, but no app is asked to open its link.
        await phone.Page.EvaluateAsync("addEventListener('click', (event) => event.preventDefault())");
        await phone.Page.GetByRole(AriaRole.Link, new() { Name = "Go to Bay K1" }).TapAsync();
        await phone.ShowsAsync("Still free");

        await town.ParkAsync("1");
        await phone.ShowsAsync("Bay K1 has been taken");
        await phone.OffersAsync("K1", "K2");
        await Phone.ReadsAsync(phone.Cards.First, "P King Street Bay K1, north side 0 m walk");

        await phone.TapAsync("Bay K2");
        await phone.ShowsAsync("Still free");
        await town.ParkAsync("2");
        await phone.TapAsync("I parked here");
        await phone.ShowsAsync("Your locked rate");
        await Phone.ReadsAsync(phone.Page.Locator("#parked"), "Bay K2, north side, King Street So far *");
    }

    [Fact]
    public async Task A_card_stays_where_it_is_while_others_come_and_go()
    {
        await using ServedTown town = await ServedTown.StartAsync(SignedTown.Create());
        await using Phone phone = await Phone.OpenAsync($"{town.Site.Url}?near=1");
        await phone.OffersAsync("K1", "K2", "K3");
        ILocator third = phone.Cards.Filter(new() { HasText = "Bay K3" });
        float top = (await third.BoundingBoxAsync())!.Y;

        await town.ParkAsync("1");
        await phone.OffersAsync("K4", "K2", "K3");
        ILocator best = phone.Cards.Filter(new() { Has = phone.Page.Locator(".best:visible") });
        await Phone.ReadsAsync(best, "* Bay K2, *");

        await Task.WhenAll(town.File.District.Bays.Where(bay => bay.Id != "3").Select(bay => town.ParkAsync(bay.Id)));
        await phone.OffersAsync("K3");
        Assert.Equal(top, (await third.BoundingBoxAsync())!.Y);

        await town.ParkAsync("3");
        await phone.ShowsAsync("No bay is free");
    }

    [Fact]
    public async Task A_card_whose_bay_has_just_changed_takes_no_tap()
    {
        await using ServedTown town = await ServedTown.StartAsync(SignedTown.Create());
        await using Phone phone = await Phone.OpenAsync($"{town.Site.Url}?near=1");
        await phone.OffersAsync("K1", "K2", "K3");
        ICDPSession chromium = await phone.Page.Context.NewCDPSessionAsync(phone.Page);
        await chromium.SendAsync("Animation.setPlaybackRate", new() { ["playbackRate"] = 0 });

        await town.ParkAsync("1");
        await phone.OffersAsync("K4", "K2", "K3");

        const string TakeTaps = "(cards) => cards.map((card) => getComputedStyle(card).pointerEvents !== 'none')";
        bool[] takeTaps = await phone.Cards.EvaluateAllAsync<bool[]>(TakeTaps);
        Assert.Equal([false, true, true], takeTaps);
    }

    [Fact]
    public async Task With_a_cabinet_or_the_broker_lost_it_says_so_and_recovers()
    {
        await using ServedTown town = await ServedTown.StartAsync(SignedTown.Create());
        await using Phone phone = await Phone.OpenAsync($"{town.Site.Url}?near=1");
        await phone.OffersAsync("K1", "K2", "K3");

        await town.StopBrokerAsync();
        await phone.ShowsAsync("Our information is out of date");
        await phone.OffersAsync();

        await town.RestartBrokerAsync();
        await phone.ShowsAsync("Bay K1");

        await town.Cabinet("a").DisposeAsync();
        await phone.ShowsAsync("Some bays near here are left out");
        await phone.ShowsAsync("Bay K5");
    }

    [Fact]
    public async Task A_lost_cabinet_is_mentioned_only_when_it_is_as_near_as_a_bay_that_is_shown()
    {
        await using ServedTown town = await ServedTown.StartAsync(SignedTown.Create(bays: 12));
        await town.Cabinet("b").DisposeAsync();
        await Wait.Until(() => town.Latest.IsAnyUnheard);
        await using Phone phone = await Phone.OpenAsync($"{town.Site.Url}?near=1");
        await phone.OffersAsync("K1", "K2", "K3");
        Assert.Equal("", await phone.Page.TextContentAsync("#bays .status"));

        await town.ParkAsync("1");
        await town.ParkAsync("2");

        await phone.ShowsAsync("Bay K9");
        await phone.ShowsAsync("Some bays near here are left out");
    }

    [Fact]
    public async Task What_a_screen_reader_is_told_follows_the_cards()
    {
        const string SecondIsBest = "Bays found: 3. The best is Bay K2, north side, King Street.";
        await using ServedTown town = await ServedTown.StartAsync(SignedTown.Create());
        await using Phone phone = await Phone.OpenAsync($"{town.Site.Url}?near=1");
        await phone.AnnouncesAsync("Bays found: 3. The best is Bay K1, north side, King Street.");

        await phone.Cards.First.GetByRole(AriaRole.Button).FocusAsync();
        await town.ParkAsync("1");
        await phone.AnnouncesAsync($"This choice has changed to Bay K4, north side, King Street. {SecondIsBest}");

        await phone.Page.Context.SetOfflineAsync(true);
        await phone.AnnouncesAsync("");
        await phone.Page.Context.SetOfflineAsync(false);
        await phone.AnnouncesAsync(SecondIsBest);

        await town.StopBrokerAsync();
        await phone.AnnouncesAsync("");
    }

    [Fact]
    public async Task A_link_that_falls_silent_takes_the_offers_away_until_it_is_back()
    {
        await using ServedTown town = await ServedTown.StartAsync(SignedTown.Create());
        using var link = new Relay(Ports.Plain(new Uri(town.Site.Url).Port));
        await using Phone phone = await Phone.OpenAsync("about:blank");
        await phone.Page.Clock.InstallAsync();
        await phone.Page.GotoAsync($"http://127.0.0.1:{link.Address.Port}/?near=1");
        await phone.OffersAsync("K1", "K2", "K3");

        link.Swallow(true);
        await PassTimeUntilAsync(phone, "No connection");
        await phone.OffersAsync();

        await town.ParkAsync("1");
        link.Swallow(false);
        await PassTimeUntilAsync(phone, "Bay K4");
    }

    [Fact]
    public async Task A_published_file_brings_its_own_map()
    {
        await using ServedTown town = await ServedTown.StartAsync(SignedTown.Create());
        await using Phone phone = await Phone.OpenAsync($"{town.Site.Url}?near=1");
        await phone.OffersAsync("K1", "K2", "K3");
        District renamed = SignedTown.Create().Edited("Église Lane", "Queen Street");

        var broker = new BrokerSettings([town.Broker]);
        await phone.Page.RunAndWaitForResponseAsync(
            () => Publishing.PublishAsync(broker, renamed),
            "**/map"
        );

        await phone.TapAsync("Change the place");
        await phone.TapAsync("Street name or bay number");
        await phone.ShowsAsync("Queen Street");
    }

    private static Task PassTimeUntilAsync(Phone phone, string text) =>
        Wait.Until(
            async () =>
            {
                await phone.Page.Clock.FastForwardAsync("01");
                return await phone.Page.GetByText(text).First.IsVisibleAsync();
            },
            $"the page shows {text}"
        );
}
