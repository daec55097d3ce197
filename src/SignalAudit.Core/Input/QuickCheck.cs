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

    // Up to this many keys are compared pair by pair, which is quicker than making a set.
    private const int FewKeys = 16;

    public static bool IsSound(Node value, SchemaForm form)
    {
        if (!form.IsUnderstood)
        {
            return false;
        }

        var fits = value.Kind switch
        {
            JsonValueKind.Object => form.AllowsObject && IsSoundObject(value, form),
            JsonValueKind.Array => form.AllowsList && IsSoundList(value, form),
            JsonValueKind.String => form.AllowsText && IsSoundText(value.Raw, form),
            JsonValueKind.Number => form.AllowsNumber && IsSoundNumber(value.Number, form),
            JsonValueKind.True or JsonValueKind.False => form.AllowsFlag,
            _ => form == SchemaForm.Any,
        };
        return fits && (form.Alternatives.Length == 0 || FitsAnAlternative(value, form));
    }

    private static bool FitsAnAlternative(Node value, SchemaForm form)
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

    private static bool IsSoundObject(Node value, SchemaForm form)
    {
        var namedKeysMet = 0UL;
        var hasOtherKeys = false;
        foreach (var member in value.Children)
        {
            var place = form.PlaceOf(member.RawKey);
            var bit = place >= 0 ? 1UL << place : 0;
            var memberForm = place >= 0 ? form.Keys[place].Form : form.OtherValues;
            if ((namedKeysMet & bit) != 0 || memberForm is null || !IsSound(member, memberForm))
            {
                return false;
            }

            namedKeysMet |= bit;
            hasOtherKeys |= place < 0;
        }

        var lacksAKey = (form.RequiredKeys & ~namedKeysMet) != 0;
        return !lacksAKey && (form.MayBeEmpty || value.HasChildren) && (!hasOtherKeys || KeysSurelyDiffer(value));
    }

    private static bool KeysSurelyDiffer(Node value)
    {
        var keysMet = value.Children.Count > FewKeys ? new HashSet<string>() : null;
        foreach (var member in value.Children)
        {
            // An escape may spell another key, or one that the schema names.
            var isNew = keysMet?.Add(member.Key) ?? IsFirstWithItsKey(member, value);
            if (!isNew || member.RawKey.Contains((byte)'\\'))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsFirstWithItsKey(Node member, Node owner)
    {
        foreach (var other in owner.Children)
        {
            if (other.RawKey.SequenceEqual(member.RawKey))
            {
                return other.Index == member.Index;
            }
        }

        return false;
    }

    private static bool IsSoundList(Node list, SchemaForm form)
    {
        foreach (var item in list.Children)
        {
            if (!IsSound(item, form.Items))
            {
                return false;
            }
        }

        return form.MayBeEmpty || list.HasChildren;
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
