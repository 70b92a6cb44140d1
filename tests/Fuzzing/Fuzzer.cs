using System.Globalization;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Chance;

namespace Kerbside.Tests.Fuzzing;

/// <summary>
/// Gives a parser mutants of a sound input. It must take each, or refuse it with an <see cref="InputException"/>.
/// </summary>
internal static class Fuzzer
{
    private static readonly byte[] Extremes = [0, 1, 0x7F, 0x80, 0xFF];

    private static int Count =>
        int.Parse(Environment.GetEnvironmentVariable("KERBSIDE_FUZZ") ?? "400", CultureInfo.InvariantCulture);

    public static void Fuzz(string sound, Action<string> parse) => Try(sound, seed => new Mutator(seed).Mutate(sound), parse);

    public static void Fuzz(byte[] sound, Action<byte[]> parse) => Try(sound, seed => Damage(sound, seed), parse);

    private static void Try<T>(T sound, Func<int, T> mutate, Action<T> parse)
    {
        parse(sound);
        for (int seed = 0; seed < Count; seed++)
        {
            T mutant = mutate(seed);
            Exception? failure = Record.Exception(() => parse(mutant));
            Assert.True(failure is null or InputException, $"seed {seed}: {failure}\n{mutant}");
        }
    }

    /// <summary>
    /// Changes up to four bytes, each at or just after one that is not padding. Now and then it cuts the end off.
    /// </summary>
    private static byte[] Damage(byte[] sound, int seed)
    {
        var random = new SeededRandom(seed);
        byte[] bytes = [.. sound];
        int[] used = [.. Enumerable.Range(0, sound.Length).Where(place => sound[place] != 0)];
        for (int edits = 1 + random.NextIndex(4); edits > 0; edits--)
        {
            int place = Math.Min(used[random.NextIndex(used.Length)] + random.NextIndex(4), bytes.Length - 1);
            bytes[place] = random.NextIndex(2) == 0 ? Extremes[random.NextIndex(Extremes.Length)] : (byte)random.NextIndex(256);
        }

        return random.NextIndex(10) == 0 ? bytes[..random.NextIndex(bytes.Length)] : bytes;
    }
}
