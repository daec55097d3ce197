using System.Runtime.InteropServices;
using System.Text.Json;

namespace SignalAudit;

/// <summary>
/// Tells in one pass that a document surely meets its schema, as most do. It refuses nothing itself: whatever it is not
/// sure of goes to <see cref="SchemaCheck"/>, which is far slower to start.
/// </summary>
internal static class QuickCheck
{
    // NJsonSchema compares figures as decimals, which hold neither the very large nor the very small.
    private const double LargestFigure = 1e15;
    private const double SmallestStep = 1e-9;

    public static bool IsSound(JsonElement value, SchemaForm form)
    {
        if (!form.IsUnderstood)
        {
            return false;
        }

        var fits = value.ValueKind switch
        {
            JsonValueKind.Object => form.AllowsObject && IsSoundObject(value, form),
            JsonValueKind.Array => form.AllowsList && IsSoundList(value, form),
            JsonValueKind.String => form.AllowsText && IsSoundText(JsonMarshal.GetRawUtf8Value(value), form),
            JsonValueKind.Number => form.AllowsNumber && IsSoundNumber(JsonNumber.Of(value), form),
            JsonValueKind.True or JsonValueKind.False => form.AllowsFlag,
            _ => form == SchemaForm.Any,
        };
        return fits && (form.Alternatives.Length == 0 || FitsAnAlternative(value, form));
    }

    private static bool FitsAnAlternative(JsonElement value, SchemaForm form)
    {
        foreach (var alternative in form.Alternatives)
        {
            if (IsSound(value, alternative))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsSoundObject(JsonElement value, SchemaForm form)
    {
        var namedKeysMet = 0UL;
        HashSet<string>? otherKeysMet = null;
        foreach (var member in value.EnumerateObject())
        {
            var key = JsonMarshal.GetRawUtf8PropertyName(member);
            var place = form.PlaceOf(key);
            bool isNew;
            if (place >= 0)
            {
                isNew = (namedKeysMet & (1UL << place)) == 0;
                namedKeysMet |= 1UL << place;
            }
            else
            {
                // An escape may spell a key that the schema names.
                isNew = !key.Contains((byte)'\\') && (otherKeysMet ??= []).Add(member.Name);
            }

            var valueForm = place >= 0 ? form.Keys[place].Form : form.OtherValues;
            if (!isNew || valueForm is null || !IsSound(member.Value, valueForm))
            {
                return false;
            }
        }

        var isEmpty = namedKeysMet == 0 && otherKeysMet is null;
        var lacksAKey = (form.RequiredKeys & ~namedKeysMet) != 0;
        return !lacksAKey && (form.MayBeEmpty || !isEmpty);
    }

    private static bool IsSoundList(JsonElement list, SchemaForm form)
    {
        foreach (var item in list.EnumerateArray())
        {
            if (!IsSound(item, form.Items))
            {
                return false;
            }
        }

        return form.MayBeEmpty || list.GetArrayLength() > 0;
    }

    private static bool IsSoundText(ReadOnlySpan<byte> quoted, SchemaForm form)
    {
        var text = quoted[1..^1];
        if (form.Words is null)
        {
            return (form.MayBeEmpty || !text.IsEmpty) && JsonSyntax.IsText(quoted);
        }

        foreach (var word in form.Words)
        {
            if (text.SequenceEqual(word))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsSoundNumber(double number, SchemaForm form)
    {
        var isInRange = number >= form.Least && number > form.Above + SmallestStep && number <= form.Most;
        var isListed = form.Numbers is null || form.Numbers.Contains(number);
        return isInRange
            && isListed
            && Math.Abs(number) < LargestFigure
            && (form.AllowsFraction || double.IsInteger(number));
    }
}
